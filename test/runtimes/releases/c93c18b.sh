# What this release added to the one before.
set -euxo pipefail
holds() { jq -e "$1" >/dev/null; }
has() { grep -a -- "$1" >/dev/null; }
exits() { local wanted=$1 status=0; shift; "$@" || status=$?; [ "$status" = "$wanted" ]; }

wxx app -o page.html && has '<script' < page.html
wxx replace island.wxx --text Oxlea=Oxford -o ours.wxx
wxx replace island.wxx --text Oxlea=Oxton -o theirs.wxx
wxx resize island.wxx --left 2 --keep-numbers -o wider.wxx
wxx merge island.wxx ours.wxx wider.wxx --fast --json -o merged.wxx | holds '.conflicts == [] and (.ours | length) == 1'
wxx hex Oxford merged.wxx --json | holds '.column == 13'
exits 1 wxx merge island.wxx ours.wxx theirs.wxx -o disputed.wxx
wxx merge island.wxx ours.wxx theirs.wxx --prefer theirs --to xml | has Oxton
exits 2 wxx merge island.wxx ours.wxx absent.wxx -o never.wxx
wxx resize island.wxx --region 10,6,3,3 | wxx replace --text Oxlea=Oxhall -o part.wxx
wxx paste island.wxx part.wxx --at 10,6 --update | wxx hex 11,7 --json | holds '[.features[].name] == ["Oxhall"]'
wxx player island.wxx --keep-notes --secret-heading Hooks --to xml | has Oxlea
wxx key island.wxx --player --keep-notes --secret-heading Hooks | has Oxlea
wxx convert island.wxx --table places --bom -o marked.csv && has exported < marked.csv
wxx import marked.csv --onto island.wxx --encoding utf-8 --dry-run
wxx render island.wxx --to png --terrain-only | wxx import --columns 12 --stretch | wxx info --json | holds '.columns == 12'
wxx fog island.wxx --hide all --reveal Oxlea --radius 1 -o known.wxx
wxx render known.wxx --player --explored --no-grid --no-numbers --style ink | has Oxlea
wxx render island.wxx --paper Letter --cell-size 1cm -o sheets.pdf && has %PDF < sheets.pdf

# The set-up for git that this release's manual gave.
git init --quiet repository && cd repository
git config user.name Test && git config user.email test@example.invalid
echo '*.wxx diff=wxx merge=wxx' >> .gitattributes
git config diff.wxx.textconv "wxx textconv"
git config merge.wxx.driver "wxx merge %O %A %B -o %A"
cp ../island.wxx map.wxx && git add . && git commit --quiet -m Base
git checkout --quiet -b wider && cp ../wider.wxx map.wxx && git commit --quiet -am Wider
git checkout --quiet - && cp ../ours.wxx map.wxx && git diff | has '^+.*Oxford'
git commit --quiet -am Rename && git merge --quiet --no-edit wider
wxx hex Oxford map.wxx --json | holds '.column == 13'
