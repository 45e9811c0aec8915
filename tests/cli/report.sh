# shellcheck shell=bash
# report.html, read back with libxml2 and ImageMagick.

page() { xmllint --html --xpath "$1" out/report.html 2>/dev/null; }

test_a_failure_has_its_diagnosis_command_waves_and_pictures() {
    sed 's|^model.*|model = <script>\&|' "$SMALL_2X8" >odd.ini
    printf '[one-line]\nabout = <img src=x>\nfault = short-line\npattern = white\n[good]\nplot = yes\n' >mine.ini
    exits 1 tconsim regress odd.ini --vectors mine.ini --out out
    [[ $(page 'string(//div[@class="failure"]/h3)') == '<script>& one-line' ]]
    [[ $(page 'count(//script | //img[not(starts-with(@src, "data:"))] | //link)') == 0 ]]
    [[ $(page 'string(//div[@class="failure"])') == *'line 1 ends 1 clock(s) early'*'--test=one-line'* ]]
    [[ -s out/$(page 'string(//a/@href)') && $(page 'string(//p[@class="note"])') == *'aperture 200 ps'* ]]
    page 'string(//div[@class="failure"]//img[@alt="difference"]/@src)' | cut -d, -f2 | base64 -d >difference.png
    [[ $(convert difference.png -channel R -separate -format '%[fx:round(mean * w * h)]' info:) == 2 ]]
}

test_the_eye_and_the_profile_are_those_of_the_wires() {
    printf '[mine]\nplot = yes\nclock = 80MHz\nlines = 9\nskew = 279ps\n[spread]\nplot = yes\nssc = max\n' >mine.ini
    exits 0 tconsim regress "$SMALL_1X6" --vectors mine.ini --out out
    # 279 ps is 20 of the 128 bins of a 1786 ps slot.
    holds '(.eye | to_entries | map(select(.value > 0).key) == [84]), (.max_skew_ps | near(292.9; 0.1))' out/runs/*/mine/plots.json
    holds '.profile | map(.clock_mhz) | (min | near(72.765; 0.05)), (max | near(75.735; 0.05))' out/runs/*/spread/plots.json
}
