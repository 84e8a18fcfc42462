/** Describes kernels, traces and graphs for a reader, without running or timing anything. */
package dev.margay.studies.internal.inspect;
