# Shared by the otolith launcher and the scripts in releng, which set $root first.

cache=$root/.build

fail() {
  printf 'otolith: error: %s\n' "$1" >&2
  exit 1
}

java_command() {
  if [ -n "${JAVA_HOME:-}" ]; then echo "$JAVA_HOME/bin/java"; else echo java; fi
}

require_build_tools() {
  command -v mvn >/dev/null || fail "Maven is needed to build Otolith; install it"
  local version
  version=$("$(java_command)" -version 2>&1 | sed -n 's/.* version "\([0-9]*\).*/\1/p')
  [ "${version:-0}" -ge 17 ] || fail "a JDK of version 17 or later is needed; install one, or set JAVA_HOME"
}

# Prints the command of a Maven that Tycho can use, fetching one if the installed one is older than 3.9.
tycho_maven() {
  local version=3.9.16 scratch
  if mvn -B --version 2>/dev/null | grep -q 'Apache Maven 3\.9\.'; then
    echo mvn
    return
  fi
  if [ ! -d "$cache/apache-maven-$version" ]; then
    # Within the checkout, the old Maven would read the project, which it cannot build.
    scratch=$(mktemp -d)
    (cd "$scratch" && mvn -B -q org.apache.maven.plugins:maven-dependency-plugin:3.8.1:unpack \
      "-Dartifact=org.apache.maven:apache-maven:$version:tar.gz:bin" -DoutputDirectory="$scratch") >&2 ||
      fail "cannot fetch Maven $version; check the connection, or install Maven 3.9"
    mv "$scratch/apache-maven-$version" "$cache/"
    rm -rf "$scratch"
  fi
  echo "$cache/apache-maven-$version/bin/mvn"
}

# Two Maven builds in one checkout would spoil each other. Held until the calling shell exits.
lock_checkout() {
  mkdir -p "$cache" || fail "cannot write to $cache; build from a checkout that you own"
  local holder told=
  until ln -s "${BASHPID:-$$}" "$cache/lock" 2>/dev/null; do
    holder=$(readlink "$cache/lock" || true)
    if [ -n "$holder" ] && ! kill -0 "$holder" 2>/dev/null; then
      rm -f "$cache/lock"
    else
      [ -n "$told" ] || echo "Waiting for another build in this checkout (it holds $cache/lock)..." >&2
      told=yes
      sleep 1
    fi
  done
  trap 'rm -f "$cache/lock"' EXIT
}

version() {
  sed -n 's|^  <version>\(.*\)</version>|\1|p' "$root/pom.xml"
}

# Copies the jars of the command, as Maven last built them, to a new folder.
gather_jars() {
  local target=$root/bundles/org.otolith.cli/target
  mkdir "$1"
  cp "$target/org.otolith.cli-$(version).jar" "$target"/lib/*.jar "$1"
  "$(java_command)" "$root/releng/Unsign.java" "$1"
}

# Prints the folder of the Eclipse product below a folder. For macOS, Tycho puts it deeper.
product_in() {
  dirname "$(find "$1" -type d -name plugins | head -n 1)"
}

# Prints a folder that holds a commit, by default the released one, in source/ with its command built.
built_release() {
  local name=${1:-$(cat "$root/releng/released-commit")} commit folder
  commit=$(git -C "$root" rev-parse --quiet --verify "$name^{commit}") ||
    fail "this checkout has no commit $name; if it is shallow, run git fetch --unshallow"
  folder=$cache/releases/$commit
  if [ ! -d "$folder/source" ]; then
    rm -rf "$folder"
    mkdir -p "$folder/source.new"
    git -C "$root" archive "$commit" | tar -xf - -C "$folder/source.new" || fail "cannot unpack $name"
    mv "$folder/source.new" "$folder/source"
  fi
  "$folder/source/otolith" --version >/dev/null || fail "cannot build $name"
  echo "$folder"
}
