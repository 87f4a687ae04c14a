#!/bin/sh
# Makes the jar that japicmp and ReleasedApiTest compare with: the public API of core 0.2.0, without code.
# It needs the git history. The build does not, because the jar is committed.
# Usage: remake-api.sh [JAR], where JAR is wafercal-core-0.2.0.jar if you have it already.
set -eu
here=$(cd "$(dirname "$0")" && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

git -C "$here/../../../.." archive 3713b03 | tar -x -C "$work"
[ $# -gt 0 ] || (cd "$work" && mvn -q -pl core -am -Dmaven.test.skip -Dmaven.javadoc.skip package)
for library in asm asm-tree; do
    (cd "$work" && mvn -q -N dependency:copy -Dartifact=org.ow2.asm:$library:9.8 -DoutputDirectory=asm)
done
java -cp "$work/asm/*" "$here/ApiStubs.java" "${1:-$work/core/target/wafercal-core-0.2.0.jar}" "$here/api-0.2.0.jar"
