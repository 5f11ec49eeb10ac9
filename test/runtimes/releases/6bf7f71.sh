# What this release added to the one before.
set -euxo pipefail
holds() { jq -e "$1" >/dev/null; }
has() { grep -a -- "$1" >/dev/null; }
exits() { local wanted=$1 status=0; shift; "$@" || status=$?; [ "$status" = "$wanted" ]; }
keep=(--keep-notes --keep-lore --keep-fogged --keep-tags)

wxx info island.wxx island.wxx --level WORLD | has '26 x 15'
wxx validate island.wxx island.wxx
wxx find highmarket island.wxx --json --level WORLD -o found.json && holds 'any(.number == "009.009")' < found.json
exits 1 wxx find nothing-of-the-kind island.wxx
wxx hex Highmarket island.wxx --json --level WORLD -o hex.json && holds '.column == 9 and .features[0].name == "Highmarket"' < hex.json
echo Reedby > journal.txt
wxx fog island.wxx --hide all --reveal 'Oxlea>009.009' --reveal-list journal.txt --radius 1 --level WORLD --to wxx --fast -o fogged.wxx
wxx hex 25,0 fogged.wxx --json | holds .tile.gmOnly
wxx player fogged.wxx "${keep[@]}" --yes -o handout.wxx
wxx player fogged.wxx --dry-run | has Frostgate
wxx key island.wxx --title Mine --level WORLD --player "${keep[@]}" -o key.md && has '^# Mine' < key.md
wxx key island.wxx --vault pages && grep -rq Highmarket pages
wxx convert island.wxx --level WORLD -o a.geojson && holds '.type == "FeatureCollection"' < a.geojson
wxx convert island.wxx --target classic --allow-loss | wxx info --json | holds '.family == "classic"'
wxx convert island.wxx --table places -o places.csv
sed s/Highmarket/Lowmarket/ places.csv | wxx import --onto island.wxx --to xml | has Lowmarket
wxx convert island.wxx --to csv --table tiles | wxx import --orientation square --target 1.77 --fast --yes -o tiles.wxx
wxx render island.wxx --to png --terrain-only | wxx import --columns 12 --sea-level 0.6 | wxx info --json | holds '.columns == 12'
wxx new --columns 2 --rows 2 --terrain Hills -y -o tiles.wxx
wxx render island.wxx --numbers --region 008.008..Reedby --level WORLD --player "${keep[@]}" | has '009\.009'
wxx render island.wxx --tabletop --scale 20 -o scene.png && has PNG < scene.png
wxx render island.wxx --title Mine -o atlas.html && has '<title>Mine' < atlas.html
wxx resize island.wxx --region 8,8,4,3 --keep-numbers | wxx hex Highmarket --json | holds '.number == "009.009" and .column == 1'
wxx resize island.wxx --right 1 --terrain Hills | wxx hex 26,0 --json | holds '.tile.terrain == "Classic/Hills"'
head -c 3000 island.wxx > cut.wxx
wxx repair cut.wxx --from island.wxx --json -o rescued.wxx | holds '.restored | length > 0'
