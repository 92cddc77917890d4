# Sourced by the launchers. Sets root, jdk, jar and the array jvm_options; in a checkout, builds the jar if it is stale.

root=$(cd "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")/.." && pwd)
if [[ -f $root/pom.xml ]]; then
    jar=$root/target/polynya.jar
    launcher=$root/src/main/launcher
else
    jar=$root/polynya.jar
    launcher=$root
fi
jvm_options=("$launcher/jvm.options" "$launcher/speed.options")

# In the C locale, as in many batch jobs, Java cannot name a file with letters beyond ASCII.
[[ $(locale charmap 2>/dev/null) != ANSI_X3.4-1968 ]] || export LC_ALL=C.UTF-8

fail() {
    echo "polynya: $1" >&2
    exit 4
}

major_version() {
    sed -n 's/^JAVA_VERSION="\([0-9]*\).*/\1/p' "$1/release" 2>/dev/null || true
}

# JAVA_HOME if it will do, else the newest JDK in the usual places.
find_jdk() {
    local best='' newest=16 home version on_path
    version=$(major_version "${JAVA_HOME:-/nonexistent}")
    if ((${version:-0} >= 17)); then
        echo "$JAVA_HOME"
        return
    fi
    on_path=$(readlink -f "$(command -v java)" 2>/dev/null || true)
    for home in "${on_path%/bin/java}" /usr/lib/jvm/* /Library/Java/JavaVirtualMachines/*/Contents/Home; do
        version=$(major_version "$home")
        if ((${version:-0} > newest)) && [[ -x $home/bin/java ]]; then
            best=$home newest=$version
        fi
    done
    echo "$best"
}

stale() {
    [[ ! -f $jar || -n $(find "$root/pom.xml" "$root/src/main" -newer "$jar" -print -quit) ]]
}

build() {
    command -v mvn >/dev/null || fail "Maven is needed to build the jar; install it and run again"
    mkdir -p "$root/target"
    (
        if command -v flock >/dev/null; then flock 9; fi
        stale || exit 0
        echo "Building Polynya ..." >&2
        if ! (cd "$root" && mvn -B -q -Dquick -Dmaven.test.skip package) >"$root/target/build.log" 2>&1; then
            cat "$root/target/build.log" >&2
            fail "the build failed"
        fi
        touch "$jar"
    ) 9>"$root/target/build.lock"
}

jdk=$(find_jdk)
[[ -n $jdk ]] || fail "no JDK 17 or later was found; install one or set JAVA_HOME"
if [[ -f $root/pom.xml ]] && stale; then build; fi
