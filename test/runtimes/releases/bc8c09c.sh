set -euxo pipefail
holds() { jq -e "$1" >/dev/null; }
has() { grep -a -- "$1" >/dev/null; }
exits() { local wanted=$1 status=0; shift; "$@" || status=$?; [ "$status" = "$wanted" ]; }

wxx decode --strict island.wxx --output a.xml
wxx encode < a.xml | cmp - island.wxx
wxx encode a.xml --fast -o fast.wxx
wxx diff island.wxx fast.wxx
wxx info --json island.wxx --max-depth 99 --max-record-size 999999 --max-record-parts 99999 --max-column-tiles 99 \
  --max-tiles 999 --max-unpacked-bytes 9999999 | holds '.columns == 26 and .counts.features == 9 and .version == "2.06"'
exits 1 wxx info island.wxx --max-tiles 9
exits 2 wxx info island.wxx --no-such-flag
wxx validate --json island.wxx -o problems.json && holds '.problems == []' < problems.json
wxx convert island.wxx -o a.json && holds '.formatVersion >= 1 and .tiles.tilesWide == 26' < a.json
wxx convert a.json --to ndjson | wxx convert --to csv | has '^0,0,'
wxx convert island.wxx --target 1.77 --allow-loss --fast | wxx info --json | holds '.family == "classic"'
wxx new --columns 4 --rows 2 --orientation columns --terrain Classic/Hills --target 2.06 --to wxx --fast -o patch.wxx
wxx paste island.wxx patch.wxx --at 0,0 --allow-loss --to wxx --fast -o pasted.wxx
exits 1 wxx diff --json island.wxx pasted.wxx -o changes.json && holds '.changes | length > 0' < changes.json
wxx player island.wxx --keep-notes --keep-lore --to wxx --fast | wxx info --json | holds '.counts.features < 9'
wxx replace island.wxx --terrain 'Classic/Hills=Classic/Mountains' --text Highmarket=Lowmarket --to xml | has Lowmarket
wxx resize island.wxx --left 2 --top 2 --right -1 --bottom 1 --to wxx --fast | wxx info --json | holds '.columns == 27 and .rows == 18'
wxx render island.wxx --grid --coordinates --legend --region 8,8,4,4 --player -o a.svg && has Highmarket < a.svg
wxx render island.wxx --to png --scale 8 | has PNG
head -c 3000 island.wxx > cut.wxx
exits 1 wxx validate cut.wxx
wxx repair cut.wxx --to wxx --fast -o rescued.wxx
wxx textconv rescued.wxx -o rescued.txt && has Water < rescued.txt

# Tiles that disagree with their header can be converted, to be mended in another format.
sed 's/tilesWide="26"/tilesWide="27"/' a.xml | wxx convert --to json | holds '.tiles.tilesWide == 27'
