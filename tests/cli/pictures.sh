# shellcheck shell=bash
# Pictures in and out, with ImageMagick as the independent reader.

samples() { convert "$1" -alpha off -depth "$2" rgb:-; }
pixel_is() {
    [[ $(convert out/frame-0.png -crop "1x1+$1+$2" -depth 8 rgb:- | od -An -tu1 | xargs) == "$3" ]] || fail "($1, $2) is not $3"
}

test_every_kind_of_png_comes_back_as_it_went_in() {
    convert -seed 1 -size 256x24 plasma: -depth 8 PNG24:colour.png
    convert colour.png -colors 16 PNG8:palette.png
    convert colour.png -colorspace Gray -depth 8 grey.png
    convert colour.png -interlace PNG PNG32:'with alpha.png'
    local file
    for file in ./*.png; do
        run 0 "$SMALL_2X8" --image "$file"
        cmp <(samples "$file" 8) <(samples out/frame-0.png 8)
    done
}

test_ten_bits_sit_in_the_top_of_sixteen() {
    convert -size 512x24 'xc:#8040FFFF007F' PNG48:deep.png
    run 0 "$SMALL_4X10" --image deep.png
    [[ $(convert out/frame-0.png -crop 1x1+5+5 -endian MSB -depth 16 rgb:- | od -An -tx1 | xargs) == '80 40 ff c0 00 40' ]]
}

test_patterns_show_what_they_are_named_for() {
    run 0 "$SMALL_2X8" --pattern bars
    pixel_is 40 3 '255 255 0'
    pixel_is 200 3 '0 0 255'
    run 0 "$SMALL_2X8" --pattern green-scale
    pixel_is 137 0 '0 137 0'
    run 0 "$SMALL_2X8" --pattern h-stripe
    pixel_is 9 2 '255 255 255'
    pixel_is 9 3 '0 0 0'
    run 0 "$SMALL_2X8" --pattern walking-one
    pixel_is 9 0 '0 2 0'
}

test_the_signature_is_the_crc_32_of_the_pixels() {
    run 0 "$SMALL_1X6" --pattern black
    holds ".frames[0].crc == \"$(head -c $((128 * 24 * 4)) /dev/zero | gzip | tail -c 8 | od -An -N4 -tx4 | xargs)\""
}
