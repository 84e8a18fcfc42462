# shellcheck shell=sh
# The part of ./margay that only a checkout needs. It leaves $build naming a folder with an
# up-to-date margay.jar, and uses the launcher's $root, $java and functions.

# Each build is copied to a folder of its own here, so that Maven never rewrites a jar in use.
builds=$root/target/launcher

# Sets $build, and succeeds if it is up to date. A folder's time shows that a file was removed.
find_build() {
  [ -f "$builds/current" ] && read -r name <"$builds/current" || return 1
  build=$builds/$name
  [ -f "$build/margay.jar" ] &&
    [ -z "$(find "$root/pom.xml" "$root"/*/pom.xml "$root"/*/src/main -newer "$build/begun")" ]
}

# The lock is a symbolic link that names its holder, so one that a killed build left can be broken.
lock() {
  host=$(uname -n)
  told=
  until ln -s "$host:$$" "$builds/lock" 2>/dev/null; do
    holder=$(readlink "$builds/lock") || holder=
    if [ -z "$holder" ]; then
      ln -s probe "$builds/probe.$$" && rm "$builds/probe.$$" ||
        refuse "cannot lock $builds; free some space, or move the checkout to another disk"
    elif [ "${holder%:*}" = "$host" ] && ! kill -0 "${holder##*:}" 2>/dev/null; then
      [ "$(readlink "$builds/lock")" != "$holder" ] || rm -f "$builds/lock"
    else
      [ -n "$told" ] || say "waiting for the build by $holder; if it is dead, remove $builds/lock"
      told=yes
      sleep 1
    fi
  done
  trap 'rm -f "$builds/lock"' EXIT
  trap 'exit 129' HUP
  trap 'exit 130' INT
  trap 'exit 143' TERM
}

compile() {
  say "building; the first time, Maven also downloads the libraries"
  name=build-$(date -u +%Y%m%d%H%M%S)-$$
  build=$builds/$name
  : >"$builds/begun"
  # Even without colour, Maven's Jansi ends with escape codes unless its JVM is told not to.
  if ! (cd "$root" && MAVEN_OPTS="${MAVEN_OPTS:-} -Djansi.noreset=true" \
    mvn -B -q -Dstyle.color=never -Dquick -Dmaven.test.skip=true -pl cli -am package) \
    </dev/null >"$builds/log" 2>&1; then
    cat "$builds/log" >&2
    refuse "the build failed; the log above is also in $builds/log"
  fi
  mkdir "$build"
  mv "$builds/begun" "$build/begun"
  cp -R "$root/cli/target/margay.jar" "$root/cli/target/lib" \
    "$root/studies/src/main/resources/dev/margay/studies/internal/slurm/jvm.sh" "$build"
  # The class-data archive only shortens the start, so Margay runs without it if this fails.
  {
    "$java" -XX:DumpLoadedClassList="$build/classes" -cp "$build/margay.jar" \
      dev.margay.cli.internal.Rehearsal "$build/rehearsal" &&
      "$java" -Xshare:dump -XX:SharedClassListFile="$build/classes" \
        -XX:SharedArchiveFile="$build/classes.jsa" -cp "$build/margay.jar"
  } </dev/null >>"$builds/log" 2>&1 || rm -f "$build/classes.jsa"
  rm -rf "$build/rehearsal"
  echo "$name" >"$builds/next"
  mv "$builds/next" "$builds/current"
  # A simulation holds its jars open, so it outlives even the removal of its build.
  set -- "$builds"/build-*
  while [ $# -gt 3 ]; do
    [ "$1" = "$build" ] || rm -rf "$1"
    shift
  done
}

if ! find_build; then
  check_java
  command -v "${java}c" >/dev/null || refuse "building needs ${java}c; $install_java"
  command -v mvn >/dev/null ||
    refuse "building needs Maven 3.8 or later; install it (Debian, Ubuntu: apt install maven)"
  mkdir -p "$builds" 2>/dev/null && [ -w "$builds" ] ||
    refuse "cannot build in $root, which is read-only; run ./margay once as its owner"
  lock
  if ! find_build; then
    compile
    command -v "$java" >"$build/java"
  fi
  rm -f "$builds/lock"
  trap - EXIT HUP INT TERM
fi
# Asking for the version costs a start of the JVM, so the Java that made the build is not asked.
built_with=
[ ! -f "$build/java" ] || read -r built_with <"$build/java" || :
[ "$built_with" = "$(command -v "$java")" ] || check_java
