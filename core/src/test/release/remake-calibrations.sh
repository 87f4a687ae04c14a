#!/bin/sh
# Makes the calibrations and corrected devices that ReleasedNumbersTest compares with.
# Usage: remake-calibrations.sh COMMAND..., where COMMAND starts WaferCal 0.2.0 from any folder.
set -eu
out=$(cd "$(dirname "$0")/../resources/release-0.2.0/calibrations" && pwd)
wafercal=$*
$wafercal --version | grep -q ' 0\.2\.0$' || { echo "Give the command that starts WaferCal 0.2.0." >&2; exit 2; }
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

# The band includes both ends at which line-1 is ill-conditioned.
sweep="--from 1GHz --to 29GHz --points 36 --seed 7 --noise 0.0005"
$wafercal simulate $sweep -o .
$wafercal simulate $sweep --landing 1 -o again
cp raw/amplifier.s2p "$out/raw-amplifier.s2p"
cp raw-one-port/load.s1p "$out/raw-load.s1p"

# solve NAME METHOD KIT "ID[=FILE]..." OPTIONS
solve() {
    files=
    for id in $4; do files="$files${files:+, }\"${id%=*}\": \"raw/${id#*=}.s2p\""; done
    echo "{\"format\": \"wafercal-recipe/1\", \"method\": \"$2\", \"kit\": \"$3\", \"measurements\": {$files}${5:+, $5}}" >recipe.json
    store "$1" "$2"
}
store() {
    echo "== $1"
    $wafercal solve recipe.json -o "$out/$1.wcal"
    if [ "$2" = one-port ]; then device=raw-load.s1p; else device=raw-amplifier.s2p; fi
    $wafercal apply "$out/$1.wcal" "$out/$device" -o "corrected-$1" >/dev/null 2>&1
    cp "corrected-$1/$device" "$out/$1.${device#*.}"
}

switch='"switchTerms": "raw/switch-terms.s2p"'
native='"referenceImpedance": "native"'
lines="thru line-1 line-2 line-3 line-4 line-5 short"
lar="thru short attenuator-10db"
larr="thru short open attenuator-10db"
solt="thru short open match"

solve trl trl kit.json "thru line-1 short" "$switch"
solve trl-native-tips trl kit.json "thru line-1 open" "$switch, $native, \"referencePlane\": \"probe-tips\""
solve trl-other-substrate trl kit.json "thru line-1 short" "$switch, \"substrateCapacitance\": \"4 fF\", \"band\": {\"from\": \"4 GHz\", \"to\": \"22 GHz\"}"
solve trl-de-embedded trl kit.json "thru line-1 short" "$switch, \"deembed\": {\"port1\": \"truth/series-resistor.s2p\", \"port2\": \"truth/series-capacitor.s2p\"}"
solve multiline-trl multiline-trl kit.json "$lines" "$switch"
solve multiline-trl-weighted-eigen multiline-trl kit.json "$lines" "$switch, \"estimator\": \"weighted-eigen\", \"referenceImpedance\": \"75 ohm\", \"referencePlane\": {\"port1\": \"100 um\", \"port2\": \"-50 um\"}"
solve multiline-trl-isolation multiline-trl kit.json "thru line-1 line-3 short open" '"isolation": "raw/match.s2p", "switchTerms": {"reciprocal": ["raw/thru.s2p", "raw/series-resistor.s2p", "raw/series-capacitor.s2p", "raw/attenuator-3db.s2p"]}'
solve lar lar kit.json "$lar" "$switch"
solve lar-l lar-l kit.json "$lar line-1" "$switch"
solve lar-l-mean lar-l kit.json "$lar line-1" "$switch, \"larCorrection\": \"mean\", \"larDegree\": 2, \"referencePlane\": \"probe-tips\""
solve larr larr kit-with-dc.json "$larr" "$switch"
solve larr-first-order larr kit-with-dc.json "$larr" "$switch, \"larCorrection\": \"first-order\""
solve lrm lrm kit.json "thru short match" "$switch"
solve lrm-native lrm kit.json "thru open match" "$switch, $native"
solve lrrm lrrm kit.json "$solt" "$switch"
solve lrrm-port-2 lrrm kit.json "$solt" "$switch, \"port\": 2, \"referencePlane\": \"probe-tips\""
solve solt solt kit.json "$solt"
solve solt-isolation solt kit.json "$solt" '"isolation": "raw/match.s2p", "referencePlane": "thru-centre", "referenceImpedance": "45 ohm"'
solve solr solr kit.json "$solt" "$switch"
solve one-port one-port kit.json "short open match"

for model in circuit polynomial table; do
    $wafercal characterize "$out/multiline-trl.wcal" again/raw/attenuator-10db.s2p --kit kit.json --standard attenuator-10db --model $model -o $model.json
    solve lar-$model lar $model.json "$lar" "$switch"
done
solve lar-circuit-mean lar circuit.json "$lar" "$switch, \"larCorrection\": \"mean\""
solve lar-circuit-first-order lar circuit.json "$lar" "$switch, \"larCorrection\": \"first-order\", \"referencePlane\": \"probe-tips\""
$wafercal characterize "$out/multiline-trl.wcal" again/raw/attenuator-10db.s2p --kit kit.json --standard attenuator-10db --model circuit --band 4GHz:20GHz -o narrow.json
solve lar-extrapolated lar narrow.json "$lar" "$switch, \"extrapolateModel\": true"

cat >recipe.json <<RECIPE
{"format": "wafercal-recipe/1", "method": "trl", "kit": "kit.json", $switch, "measurements": {
  "thru": ["raw/thru.s2p", "again/raw/thru.s2p"], "line-1": "raw/line-1.s2p",
  "short": {"port1": "raw/short.s2p", "port2": "again/raw/short.s2p"}}}
RECIPE
store trl-repeats trl

# Mistakes, for the texts of their warnings and for the status of their points.
solve mistake-no-switch-terms multiline-trl kit.json "thru line-1 line-2 short"
solve mistake-wrong-attenuator lar circuit.json "thru short attenuator-10db=attenuator-20db" "$switch"
solve mistake-open-for-short trl kit.json "thru line-1 short=open" "$switch"
solve mistake-line-for-thru solt kit.json "thru=line-1 short open match"

# Reactive standards, without which LRRM cannot find the inductance of its match.
sed -e 's/"type": "open"/&, "capacitance": "12 fF"/' -e 's/"type": "match"/&, "inductance": "9 pH"/' kit.json >reactive.json
$wafercal simulate $sweep --kit reactive.json -o reactive
cp reactive/raw/*.s2p raw
solve lrrm-inductance lrrm kit.json "$solt" "$switch"
solve solr-reactive solr reactive.json "$solt" "$switch"
