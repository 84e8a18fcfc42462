# shellcheck shell=sh
# Sets $tuning to the JVM's options for a simulation: in ./margay, benchmarks/run and Slurm's jobs.

# Compiling later, and inlining less, saves more in a run of seconds than it costs in one of minutes.
tuning='-XX:CompileThresholdScaling=4 -XX:FreqInlineSize=100 -XX:-UsePerfData'

# A simulation makes little garbage, so a collector without threads of its own measures as fast as
# any, and keeps within --jobs. The JVM refuses two, so the user's choice replaces this one.
case "${MARGAY_JAVA_OPTS:-} ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-} ${_JAVA_OPTIONS:-} " in
  *-XX:+Use*'GC '*) ;;
  *) tuning="$tuning -XX:+UseSerialGC" ;;
esac

# A simulation's state is scattered, so huge pages spare the host many walks of its page tables.
if grep -qsF '[madvise]' /sys/kernel/mm/transparent_hugepage/enabled; then
  tuning="$tuning -XX:+UseTransparentHugePages"
fi
