#include "core/document/images/image.hpp"
#include "tests/support/artwork.hpp"
#include "tests/support/filter_run.hpp"
#include "tests/support/reference.hpp"
#include "tests/support/test.hpp"

namespace brlabel::test {

static FilterRun document_run(ByteView file, const std::string& options = "PageSize=62mm", int copies = 1) {
  return {"documenttobrlabel", "QL-820NWB", file, options, copies};
}

// A 696 x 200 image, black in its top left corner and otherwise as `arguments` make it.
static Bytes image_file(const std::string& format, const std::vector<std::string>& arguments = {},
                        const char* ground = "white") {
  std::vector<std::string> command{"convert", "-size", "696x200", concat("xc:", ground), "+antialias",
                                   "-fill",   "black", "-draw",   "rectangle 0,0 95,47"};
  command.insert(command.end(), arguments.begin(), arguments.end());
  command.push_back(format + ":-");
  const std::string file = run_ok(command);
  return {file.begin(), file.end()};
}

static Bitmap corner_block() {
  Bitmap dots(696, 200);
  dots.fill(0, 0, 96, 48);
  return dots;
}

TEST(every_kind_of_image_prints_dot_for_dot) {
  int index = 0;
  for (const Bytes& file : {image_file("png"),
                            image_file("png8"),
                            image_file("png48"),
                            image_file("png32", {}, "none"),
                            image_file("png64", {}, "none"),
                            image_file("png8", {}, "none"),
                            image_file("png24", {"-interlace", "PNG"}),
                            image_file("png", {"-monochrome"}),
                            image_file("jpeg"),
                            image_file("jpeg", {"-type", "TrueColor", "-interlace", "JPEG"}),
                            image_file("jpeg", {"-colorspace", "CMYK"}),
                            image_file("tiff", {"-depth", "8"}),
                            image_file("tiff", {"-depth", "16"}),
                            image_file("tiff", {"-depth", "8"}, "none"),
                            image_file("tiff", {"-depth", "8", "-colorspace", "CMYK"}),
                            image_file("tiff", {"-monochrome", "-compress", "Group4"}),
                            image_file("gif"),
                            image_file("gif", {}, "none"),
                            image_file("bmp3"),
                            image_file("ppm", {"-depth", "8"}),
                            image_file("pbm"),
                            image_file("gif", {"-interlace", "GIF"}),
                            image_file("bmp"),
                            image_file("bmp", {}, "none"),
                            image_file("bmp2"),
                            image_file("pgm", {"-depth", "16"}),
                            image_file("ppm", {"-depth", "16"}),
                            image_file("pgm", {"-depth", "4"}),
                            image_file("pbm", {"-compress", "none"}),
                            image_file("pgm", {"-compress", "none"}),
                            image_file("ppm", {"-compress", "none"}),
                            image_file("tiff64", {"-depth", "8"}),
                            image_file("tiff64", {"-depth", "8", "-define", "tiff:endian=msb"}),
                            image_file("webp"),
                            image_file("webp", {"-define", "webp:lossless=true"}, "none")}) {
    const Context context("image", index++);
    EXPECT(document_run(file).page().label.black == corner_block());
  }
}

TEST(a_photo_is_set_upright_by_its_exif_orientation) {
  // What a camera stores for each orientation, from 2.
  const std::vector<std::vector<std::string>> stored{{"-flop"},        {"-rotate", "180"}, {"-flip"},
                                                     {"-transpose"},   {"-rotate", "270"}, {"-transverse"},
                                                     {"-rotate", "90"}};
  for (std::size_t i = 0; i < stored.size(); ++i) {
    const Context context("orientation", i + 2);
    Bytes file = image_file("jpeg", stored[i]);
    const Bytes exif = from_hex(
        concat("FF E1 00 22 45 78 69 66 00 00 4D 4D 00 2A 00 00 00 08 00 01 01 12 00 03 00 00 00 01 00 0",
               i + 2, " 00 00 00 00 00 00"));
    file.insert(file.begin() + 2, exif.begin(), exif.end());
    EXPECT(document_run(file).page().label.black == corner_block());
  }
}

TEST(a_small_qr_code_is_enlarged_by_a_whole_factor_inside_a_round_label) {
  Artwork symbol;
  symbol.add_qr_code("round", 0, 0, 1);
  std::string image = "P5\n21 21\n255\n" + std::string(21 * 21, '\xFF');
  for (const auto& [area, colour] : symbol.boxes) {
    std::fill_n(image.end() - 21 * 21 + nearest(21 * area.top + area.left), nearest(area.width), 0);
  }
  const Label label = document_run(bytes_of(image), "PageSize=24mm-circular").page().label;
  EXPECT_EQ(label.black.count_ink(), nearest(symbol.box_area()) * 7 * 7);
  EXPECT_EQ(read_barcodes(label), std::vector<std::string>{"round"});
}

// In millimetres: "WIDTHxHEIGHT".
static std::string ink_size(const FilterRun& run) {
  const Rect ink = ink_extent(run.page().label).value();
  const auto mm = [](Dots dots) { return nearest(Millimetres::from_dots(dots, 300).value); };
  return concat(mm(ink.width), 'x', mm(ink.height));
}

TEST(pixels_that_are_not_square_keep_their_shape) {
  for (const char* format : {"png", "jpeg", "tiff", "bmp3"}) {
    const Context context(format);
    const auto size_at = [&](const char* density) {
      return ink_size(document_run(image_file(format, {"-units", "PixelsPerInch", "-density", density}),
                                   "PageSize=62mm Rotation=0"));
    };
    EXPECT_EQ(size_at("300x150"), "8x8");
    EXPECT_EQ(size_at("300x600"), "8x2");
  }
  const Bytes on_its_side = image_file(
      "tiff", {"-rotate", "270", "-orient", "right-top", "-units", "PixelsPerInch", "-density", "150x300"});
  EXPECT_EQ(ink_size(document_run(on_its_side, "PageSize=62mm Rotation=0")), "8x8");
}

TEST(an_animation_prints_its_first_frame_and_says_so) {
  const FilterRun run = document_run(image_file("gif", {"(", "+clone", "-negate", ")"}));
  EXPECT(run.page().label.black == corner_block());
  EXPECT_CONTAINS(run.outcome.err, "only its first frame");
  Bytes padded = image_file("gif");
  padded.push_back('\n');
  const FilterRun still = document_run(padded);
  EXPECT(still.page().label.black == corner_block() && still.outcome.err.find("frame") == std::string::npos);
}

static FilterRun svg_run(std::string_view before, std::string_view size, std::string_view content) {
  return document_run(
      bytes_of(concat(before,
                      "<svg xmlns='http://www.w3.org/2000/svg' xmlns:xlink='http://www.w3.org/1999/xlink' ",
                      size, '>', content, "</svg>")),
      "PageSize=62x29mm");
}

TEST(an_svg_prints_at_its_stated_size) {
  const std::string box = "<rect x='10mm' y='5mm' width='30mm' height='10mm'/>";
  for (const char* before : {"", "<!-- <b> exported -->\n",
                             "\xEF\xBB\xBF<?xml version='1.0'?>\n<!DOCTYPE svg [<!ENTITY a 'b'>]>"}) {
    const Context context(before);
    EXPECT_EQ(ink_size(svg_run(before, "width='62mm' height='29mm'", box)), "30x10");
  }
  EXPECT_EQ(ink_size(svg_run("", "viewBox='0 0 234.3 109.6'", box)), "30x10");
  EXPECT_EQ(ink_size(svg_run("", "width='29mm' height='62mm' viewBox='0 0 29 62'",
                             "<rect x='5' y='10' width='10' height='30'/>")),
            "30x10");
  EXPECT_CONTAINS(svg_run("", "", box).refusal(), "states no size");
  EXPECT_CONTAINS(svg_run("", "width='9000mm' height='9mm'", box).refusal(), "is 9000 x 9 mm");
  EXPECT_CONTAINS(svg_run("", "width='62mm' height='29mm'", "<g>").refusal(), "The image is damaged");
}

TEST(an_svg_loads_nothing_from_outside_the_file) {
  const TempDir folder;
  const char* size = "width='62mm' height='29mm'";
  const std::string picture = folder.write("logo.png", image_file("png"));
  EXPECT_CONTAINS(
      svg_run("", size, concat("<image width='99' height='99' xlink:href='", picture, "'/>")).refusal(),
      "nothing outside the file is loaded");
  const std::string style = folder.write("hide.css", "rect { display: none }");
  EXPECT_EQ(ink_size(svg_run("", size,
                             concat("<style>@import url(file://", style,
                                    ");</style><rect x='20' y='20' width='30mm' height='10mm'/>"))),
            "30x10");
}

REFERENCE_TEST(the_sample_images_hold_the_same_picture) {
  const auto ink_of = [](const char* name) {
    return read_image(reference_file(concat("cases/files/", name)), Colours::black).value().tones.ink;
  };
  const GreyImage plain = ink_of("plain.png");
  for (const char* name : {"grey8_w599.bmp", "rgb32.bmp", "label.webp", "big.tif", "trailing_newline.gif"}) {
    const Context context(name);
    const GreyImage ink = ink_of(name);
    EXPECT(ink.height() == plain.height() && ink.width() >= plain.width() - 1 &&
           ink.width() <= plain.width());
    int furthest = 0;
    for (int y = 0; y < ink.height(); ++y) {
      for (int x = 0; x < ink.width(); ++x) {
        furthest = std::max(furthest, std::abs(ink.row(y)[x] - plain.row(y)[x]));
      }
    }
    // The WebP is lossy.
    EXPECT_NEAR(furthest, 0, std::string_view(name).ends_with("webp") ? 64 : 1);
  }
}

TEST(a_bad_image_is_refused_before_any_label) {
  const auto refusal_of = [](std::string_view file) { return document_run(bytes_of(file)).refusal(); };
  const Bytes ascii = image_file("pgm", {"-compress", "none"});
  EXPECT_CONTAINS(refusal_of(text_of(ascii).substr(0, ascii.size() / 2)), "The image is damaged");
  for (const char* format : {"png", "jpeg", "tiff", "gif", "bmp3", "ppm", "pbm", "webp", "tiff64"}) {
    const Context context(format);
    const Bytes image = image_file(format, {"-depth", "8", "+noise", "Random"});
    EXPECT_CONTAINS(refusal_of(text_of(image).substr(0, image.size() / 2)), "The image is damaged");
  }
  Bytes huge = image_file("jpeg");
  std::fill_n(&huge[text_of(huge).find("\xFF\xC0") + 5], 4, 0xEA);
  EXPECT_CONTAINS(refusal_of(text_of(huge)), "60138 x 60138 pixels");
  EXPECT_CONTAINS(refusal_of("P5\n60000 60000\n255\n"), "60000 x 60000 pixels");
}

}  // namespace brlabel::test
