#include "core/base/file.hpp"
#include "core/catalog/medium_names.hpp"
#include "tests/support/artwork.hpp"
#include "tests/support/filter_run.hpp"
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
                            image_file("pbm")}) {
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

TEST(text_is_set_large_and_the_same_in_any_encoding) {
  const Label label = document_run(bytes_of("Zoë Müller\nStraße 1\n")).page().label;
  EXPECT(label.black.height() > 150 && label.black.height() < 200 && ink_extent(label)->width > 400);
  EXPECT(document_run(bytes_of("Zo\xEB M\xFCller\r\nStra\xDF"
                               "e 1\r\n\r\n"))
             .page()
             .label.black == label.black);
  const Window along =
      ink_extent(document_run(bytes_of("Ada Lovelace, London\n"), "PageSize=29x90mm").page().label).value();
  EXPECT(along.height > 800 && along.width < 100);
  EXPECT_EQ(document_run(bytes_of("one\ftwo\f")).pages().size(), 2);
  std::string paragraph;
  for (int i = 0; i < 150; ++i) paragraph += "word ";
  EXPECT_EQ(document_run(bytes_of(paragraph), "PageSize=62x29mm").pages().size(), 3);
}

TEST(a_picture_written_as_text_is_not_printed_as_text) {
  for (const char* format : {"pbm", "pgm", "ppm", "xpm", "xbm"}) {
    const Context context(format);
    EXPECT_CONTAINS(document_run(image_file(format, {"-compress", "none"})).refusal(), "save it as PDF");
  }
  for (const char* code :
       {"P1\r\n# made by hand\r\n2 1\r\n01\r\n", "CT~~CD,~CC^~CT~\n^XA^FO9,9^FDa^FS^XZ", "JVBERi0xLjQK",
        "iVBORw0KGgoAAAANSUhEUg", "R0lGODdheAUgA", "data:image/png;base64,AA"}) {
    const Context context(code);
    EXPECT_CONTAINS(document_run(bytes_of(code)).refusal(), "save it as PDF");
  }
  for (const char* text : {"P1\n", "P2\n10 20\n", "P3\nRow 4 of 12\nBay 7\n", "#define\n"}) {
    const Context context(text);
    EXPECT_EQ(document_run(bytes_of(text)).pages().size(), 1);
  }
}

TEST(a_bad_file_is_refused_before_any_label) {
  const auto refusal_of = [](std::string_view file) { return document_run(bytes_of(file)).refusal(); };
  EXPECT_CONTAINS(refusal_of(""), "The file is empty");
  EXPECT_CONTAINS(refusal_of("\x01\x02\x03"), "not a PDF, a supported image or plain text");
  EXPECT_CONTAINS(refusal_of(" \n\n"), "The text is blank");
  for (const char* format : {"png", "jpeg", "tiff", "gif", "bmp3", "ppm"}) {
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
