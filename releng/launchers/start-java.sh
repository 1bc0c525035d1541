# Runs the command on the user's Java. The otolith script of a package, or of a checkout, first sets
# $lib (the jars), $ide (the Eclipse product), $examples, and $archives (a folder that it may write to).

needed="Otolith needs Java 17 or later"
remedy="install one, for example from https://adoptium.net, or set JAVA_HOME to its folder"
java=${JAVA_HOME:+$JAVA_HOME/bin/}java
# This option starts no virtual machine, and so costs nothing.
if ! version=$("$java" -fullversion 2>&1); then
  echo "otolith: error: $needed, and there is none ${JAVA_HOME:+at JAVA_HOME, }${JAVA_HOME:-on this computer}; $remedy" >&2
  exit 1
fi
major=${version#*version \"}
major=${major#1.}
major=${major%%[!0-9]*}
if [ "${major:-0}" -lt 17 ]; then
  echo "otolith: error: $needed, and this is Java $major; $remedy" >&2
  exit 1
fi

# Java cannot open a file with an accent in its name under the C locale, or under one that is not installed.
case $(locale charmap 2>/dev/null) in
  ANSI_X3.4-1968 | '') [ "$(uname)" != Linux ] || export LC_ALL=C.UTF-8 ;;
esac

watched=false
if [ -t 2 ]; then watched=true; fi
# Huge pages save a fifth of the time, where the system gives them on request.
pages=
if grep -qsF '[madvise]' /sys/kernel/mm/transparent_hugepage/enabled; then pages=-XX:+UseTransparentHugePages; fi

# A Windows Java under Git Bash needs Windows paths.
if command -v cygpath >/dev/null; then
  lib=$(cygpath -m "$lib") ide=$(cygpath -m "$ide") archives=$(cygpath -m "$archives")
fi

# Takes an option for Java, and then the arguments of the command.
start_java() {
  option=$1
  shift
  exec "$java" -XX:TieredStopAtLevel=1 -XX:+UseSerialGC ${pages:+"$pages"} -Xlog:cds=off -Xlog:cds+dynamic=off "$option" \
    -Dotolith.watched="$watched" -Dotolith.ide="$ide" -cp "$lib/*" org.otolith.cli.internal.Main "$@"
}

# An archive of the classes that a trial build loads shortens every start. It suits one Java and one set of jars.
key=$({ echo "$version $lib" && LC_ALL=C TZ=UTC ls -n "$lib"/*.jar; } | cksum)
archive=$archives/classes-${key%% *}
if [ "${1:-}" = build ] && [ ! -d "$archive" ] && mkdir -p "$archive" 2>/dev/null; then
  find "$archives" -maxdepth 1 -name 'classes-*' -mtime +90 -exec rm -rf {} +
  if $watched; then echo "Preparing for quicker starts. This is done once." >&2; fi
  trap 'rm -rf "$archive"; exit 130' INT TERM
  if (start_java -XX:ArchiveClassesAtExit="$archive/new.jsa" build "$examples/simulated-xsa/simulated.assess" \
    --out "$archive/trial") >/dev/null 2>&1 </dev/null && [ -f "$archive/new.jsa" ]; then
    mv "$archive/new.jsa" "$archive/classes.jsa"
  fi
  rm -rf "$archive/trial" "$archive/new.jsa"
  trap - INT TERM
fi

if [ -f "$archive/classes.jsa" ]; then start_java -XX:SharedArchiveFile="$archive/classes.jsa" "$@"; fi
start_java -Xshare:auto "$@"
