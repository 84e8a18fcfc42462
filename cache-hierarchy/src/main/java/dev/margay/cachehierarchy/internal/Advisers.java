package dev.margay.cachehierarchy.internal;

import dev.margay.cachehierarchy.Access;
import dev.margay.cachehierarchy.BypassPolicy;
import dev.margay.cachehierarchy.GranularityPolicy;
import dev.margay.cachehierarchy.InclusionPolicy;
import dev.margay.cachehierarchy.InclusionPolicy.Placement;
import dev.margay.cachehierarchy.internal.bypass.NoBypass;
import dev.margay.cachehierarchy.internal.inclusion.NonInclusion;
import dev.margay.engine.internal.memory.Request;
import org.jspecify.annotations.Nullable;

/** Puts a cache's questions to its policies, and shows them only the public face of a request. */
final class Advisers {
  private static final int PLACEMENT_FLAGS = Request.SKIP_SHARED | Request.COPY_BACK;

  private final BypassPolicy bypass;
  private final GranularityPolicy granularity;
  private final InclusionPolicy inclusion;
  private final View local;
  private final View global;
  private final LineView shown;

  // A policy that does nothing is not asked.
  private final boolean mayBypass;
  private final boolean negotiates;

  /** Null in a cache without a prefetcher. */
  @Nullable Prefetches prefetches;

  /** Null in a cache that no protocol keeps coherent. */
  @Nullable CoherentCache coherence;

  Advisers(CachePolicies policies, Lines lines) {
    bypass = policies.bypass();
    granularity = policies.granularity();
    inclusion = policies.inclusion();
    local = new View(lines.index, 0);
    global = new View(lines.index, policies.firstSet());
    shown = new LineView(lines);
    mayBypass = !(bypass instanceof NoBypass);
    negotiates = !(inclusion instanceof NonInclusion);
  }

  void onAccess(Request request, int hit) {
    if (mayBypass) {
      bypass.onAccess(local.of(request), shown.ifAny(hit));
    }
  }

  /** Shows the prefetcher a look-up that has been accepted, unless that is itself a prefetch. */
  void onDemand(Request request, int line, int needed, int missing, long now) {
    if (prefetches != null && (request.flags & Request.AHEAD) == 0) {
      prefetches.onDemand(request, local.of(request), line, needed, missing, now);
    }
  }

  boolean bypasses(Request cause, int victim) {
    return mayBypass && bypass.bypasses(local.of(cause), shown.ifAny(victim));
  }

  int sectorsToFetch(Request miss) {
    return granularity.sectorsToFetch(local.of(miss));
  }

  void onEviction(int line) {
    if (mayBypass) {
      bypass.onEviction(shown.of(line));
    }
    granularity.onEviction(shown.of(line));
    if (prefetches != null) {
      prefetches.giveUp(line);
    }
  }

  /** In a private cache: writes the wish of the inclusion policy into a miss. */
  void ask(Request miss) {
    if (negotiates) {
      miss.flags |= Request.NEGOTIABLE | flagsOf(inclusion.ask(global.of(miss)));
    }
  }

  /** In the shared cache: settles that wish, and returns whether {@code hit} is to be given up. */
  boolean grant(Request request, int hit) {
    Placement granted =
        inclusion.grant(global.of(request), placementOf(request.flags), hit != Tags.NONE);
    request.flags = (request.flags & ~PLACEMENT_FLAGS) | flagsOf(granted);
    boolean releases = hit != Tags.NONE && inclusion.releases(global, shown.of(hit));
    request.marks = hit == Tags.NONE ? 0 : shown.of(hit).marks();
    return releases;
  }

  /** In a private cache: tells the policy, and {@code cause}, what was granted. */
  void onAnswer(Request fill, Request cause) {
    cause.flags |= fill.flags & Request.COPY_BACK;
    inclusion.onAnswer(global.of(cause), fill.marks);
  }

  private static int flagsOf(Placement placement) {
    if (placement == Placement.BOTH) {
      return 0;
    }
    return placement == Placement.EXCLUSIVE ? PLACEMENT_FLAGS : Request.SKIP_SHARED;
  }

  private static Placement placementOf(int flags) {
    if ((flags & Request.SKIP_SHARED) == 0) {
      return Placement.BOTH;
    }
    return (flags & Request.COPY_BACK) != 0 ? Placement.EXCLUSIVE : Placement.PRIVATE;
  }

  private static final class View implements Access {
    private final SetIndex index;
    private final int firstSet;

    @SuppressWarnings("NullAway.Init") // Set before every use.
    private Request request;

    View(SetIndex index, int firstSet) {
      this.index = index;
      this.firstSet = firstSet;
    }

    View of(Request next) {
      request = next;
      return this;
    }

    @Override
    public long line() {
      return request.address;
    }

    @Override
    public int set() {
      return firstSet + index.of(request.address);
    }

    @Override
    public int sectors() {
      return request.sectors;
    }

    @Override
    public int pc() {
      return request.pc;
    }

    @Override
    public int core() {
      return request.core;
    }

    @Override
    public int warp() {
      return request.warp;
    }

    @Override
    public boolean exclusive() {
      return (request.flags & Request.COPY_BACK) != 0;
    }
  }
}
