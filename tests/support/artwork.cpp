#include "tests/support/artwork.hpp"

// ZXing 1.4 otherwise warns that its results will become UTF-8.
#define ZX_USE_UTF8
#include <ZXing/BitMatrix.h>
#include <ZXing/MultiFormatWriter.h>
#include <cairo-pdf.h>

#include <memory>
#include <set>

#include "core/base/text.hpp"
#include "tests/support/process.hpp"
#include "tests/support/zxing.hpp"

namespace brlabel::test {
namespace {

constexpr int photo_pixels = 96;
constexpr double points_per_mm = points_per_inch / mm_per_inch;

Bytes photo() {
  Bytes pixels;
  for (int y = 0; y < photo_pixels; ++y) {
    for (int x = 0; x < photo_pixels; ++x) {
      pixels.push_back(byte_of(nearest(255 * photo_tone(1.0 * x / photo_pixels, 1.0 * y / photo_pixels))));
    }
  }
  return pixels;
}

std::string numbers(std::initializer_list<double> values) {
  std::string text;
  for (const double value : values) text += decimal(value, 5) + " ";
  return text;
}

// PDF and PostScript count from the bottom.
std::string rectangle(const Artwork& page, const Area& area) {
  return numbers({area.left, page.height - area.bottom(), area.width, area.height});
}

std::string colour_of(const Artwork::Box& box) {
  return numbers({box.colour[0], box.colour[1], box.colour[2]});
}

// All boxes of one colour form one path, as barcode libraries draw them.
std::string plain_content(const Artwork& page) {
  std::string content = numbers({points_per_mm, 0, 0, points_per_mm, 0, 0}) + "cm\n";
  for (const Area& area : page.photos) {
    content += concat("q ", numbers({area.width, 0, 0, area.height, area.left, page.height - area.bottom()}),
                      "cm BI /W ", photo_pixels, " /H ", photo_pixels, " /BPC 8 /CS /G /F /AHx ID ",
                      hex(photo()), "> EI Q\n");
  }
  for (const Artwork::Text& text : page.texts) {
    constexpr std::array matrices{"1 0 0 1 ", "0 -1 1 0 ", "-1 0 0 -1 ", "0 1 -1 0 "};
    content +=
        concat(text.bold ? "BT /B " : "BT /F ", text.size, " Tf ", matrices.at(static_cast<int>(text.turn)),
               numbers({text.left, page.height - text.baseline}), "Tm (", text.words, ") Tj ET\n");
  }
  for (auto box = page.boxes.begin(); box != page.boxes.end(); ++box) {
    if (box == page.boxes.begin() || box[-1].colour != box->colour) content += colour_of(*box) + "rg ";
    content += rectangle(page, box->area) + "re\n";
    if (box + 1 == page.boxes.end() || box[1].colour != box->colour) content += "f\n";
  }
  return content;
}

std::string plain_pdf(const std::vector<Artwork>& pages, const std::string& page_entries) {
  std::vector<std::string> objects{"<</Type/Catalog/Pages 2 0 R>>", "",
                                   "<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>",
                                   "<</Type/Font/Subtype/Type1/BaseFont/Helvetica-Bold>>"};
  std::string kids;
  for (const Artwork& page : pages) {
    const std::string content = plain_content(page);
    objects.push_back(concat("<</Length ", content.size(), ">>\nstream\n", content, "\nendstream"));
    objects.push_back(concat("<</Type/Page/Parent 2 0 R/Resources<</Font<</F 3 0 R/B 4 0 R>>>>/Contents ",
                             objects.size(), " 0 R/MediaBox[0 0 ",
                             numbers({page.width * points_per_mm, page.height * points_per_mm}), ']',
                             page_entries, ">>"));
    kids += concat(objects.size(), " 0 R ");
  }
  objects[1] = concat("<</Type/Pages/Kids[", kids, "]/Count ", pages.size(), ">>");
  std::string file = "%PDF-1.4\n";
  std::string table = concat("xref\n0 ", objects.size() + 1, "\n0000000000 65535 f \n");
  for (std::size_t i = 0; i < objects.size(); ++i) {
    table += concat(std::string(10 - concat(file.size()).size(), '0'), file.size(), " 00000 n \n");
    file += concat(i + 1, " 0 obj\n", objects[i], "\nendobj\n");
  }
  return concat(file, table, "trailer\n<</Size ", objects.size() + 1, "/Root 1 0 R>>\nstartxref\n",
                file.size(), "\n%%EOF\n");
}

std::string ghostscript_pdf(const std::vector<Artwork>& pages) {
  std::string program = "%!PS\n";
  for (const Artwork& page : pages) {
    program += concat("<</PageSize[", numbers({page.width * points_per_mm, page.height * points_per_mm}),
                      "]>>setpagedevice ", numbers({points_per_mm, points_per_mm}), "scale\n");
    for (const Area& area : page.photos) {
      program += concat(
          "gsave ", numbers({area.left, page.height - area.top}), "translate ",
          numbers({area.width, -area.height}), "scale ", numbers({photo_pixels, photo_pixels, 8}), '[',
          numbers({photo_pixels, 0, 0, photo_pixels, 0, 0}), "] <", hex(photo()), "> image grestore\n");
    }
    for (const Artwork::Text& text : page.texts) {
      program +=
          concat("/Helvetica ", text.size, " selectfont ", numbers({text.left, page.height - text.baseline}),
                 "moveto (", text.words, ") show\n");
    }
    for (const Artwork::Box& box : page.boxes) {
      program += concat(colour_of(box), "setrgbcolor ", rectangle(page, box.area), "rectfill\n");
    }
    program += "showpage\n";
  }
  const TempDir folder;
  return run_ok({"gs", "-q", "-dSAFER", "-sDEVICE=pdfwrite", "-dAutoRotatePages=/None", "-o", "-",
                 folder.write("page.ps", program)});
}

void draw_with_cairo(cairo_t* pen, const Artwork& page) {
  cairo_scale(pen, points_per_mm, points_per_mm);
  for (const Area& area : page.photos) {
    std::vector<std::uint32_t> pixels;
    for (const std::uint8_t grey : photo()) pixels.push_back(grey * 0x010101U);
    cairo_surface_t* image =
        cairo_image_surface_create_for_data(reinterpret_cast<unsigned char*>(pixels.data()),
                                            CAIRO_FORMAT_RGB24, photo_pixels, photo_pixels, 4 * photo_pixels);
    cairo_save(pen);
    cairo_translate(pen, area.left, area.top);
    cairo_scale(pen, area.width / photo_pixels, area.height / photo_pixels);
    cairo_set_source_surface(pen, image, 0, 0);
    cairo_paint(pen);
    cairo_restore(pen);
    cairo_surface_finish(image);
    cairo_surface_destroy(image);
  }
  for (const Artwork::Text& text : page.texts) {
    cairo_set_font_size(pen, text.size);
    cairo_move_to(pen, text.left, text.baseline);
    cairo_show_text(pen, text.words.c_str());
  }
  for (const auto& [area, colour] : page.boxes) {
    cairo_set_source_rgb(pen, colour[0], colour[1], colour[2]);
    cairo_rectangle(pen, area.left, area.top, area.width, area.height);
    cairo_fill(pen);
  }
  cairo_show_page(pen);
}

std::string cairo_pdf(const std::vector<Artwork>& pages) {
  const TempDir folder;
  cairo_surface_t* surface = cairo_pdf_surface_create((folder / "page.pdf").c_str(), 1, 1);
  for (const Artwork& page : pages) {
    cairo_pdf_surface_set_size(surface, page.width * points_per_mm, page.height * points_per_mm);
    const std::unique_ptr<cairo_t, void (*)(cairo_t*)> pen(cairo_create(surface), cairo_destroy);
    draw_with_cairo(pen.get(), page);
  }
  cairo_surface_destroy(surface);
  return read_text(folder / "page.pdf");
}

double add_symbol(Artwork& page, ZXing::BarcodeFormat format, const std::string& text, const Area& module) {
  const ZXing::BitMatrix symbol = ZXing::MultiFormatWriter(format).setMargin(0).encode(
      std::wstring(text.begin(), text.end()), format == ZXing::BarcodeFormat::PDF417 ? 2 : 0, 1);
  for (int y = 0; y < symbol.height(); ++y) {
    for (int x = 0, end = 0; x < symbol.width(); x = end + 1) {
      for (end = x; end < symbol.width() && symbol.get(end, y);) ++end;
      if (end > x) {
        page.boxes.push_back({{module.left + x * module.width, module.top + y * module.height,
                               (end - x) * module.width, module.height}});
      }
    }
  }
  return symbol.width() * module.width;
}

}  // namespace

double Artwork::add_code128(const std::string& text, double left, double top, double module,
                            double bar_height) {
  return add_symbol(*this, ZXing::BarcodeFormat::Code128, text, {left, top, module, bar_height});
}

double Artwork::add_qr_code(const std::string& text, double left, double top, double module) {
  return add_symbol(*this, ZXing::BarcodeFormat::QRCode, text, {left, top, module, module});
}

double Artwork::add_pdf417(const std::string& text, double left, double top, double module) {
  return add_symbol(*this, ZXing::BarcodeFormat::PDF417, text, {left, top, module, module});
}

void Artwork::add_frame(const Area& outline, double thickness) {
  for (const double top : {outline.top, outline.bottom() - thickness}) {
    boxes.push_back({{outline.left, top, outline.width, thickness}});
  }
  for (const double left : {outline.left, outline.right() - thickness}) {
    boxes.push_back({{left, outline.top, thickness, outline.height}});
  }
}

void Artwork::add_dashes(const Area& line, double dash, double gap) {
  const bool level = line.width > line.height;
  for (int index = 0; index * (dash + gap) < std::max(line.width, line.height); ++index) {
    const double at = index * (dash + gap);
    boxes.push_back({line.within(level ? Area{line.left + at, line.top, dash, line.height}
                                       : Area{line.left, line.top + at, line.width, dash})});
  }
}

Area Artwork::add(const Artwork& part, double left, double top, Turn turn) {
  const auto placed = [&](const Area& area) {
    return area.turned(turn, {part.width, part.height}).moved(left, top);
  };
  for (const Box& box : part.boxes) boxes.push_back({placed(box.area), box.colour});
  for (const Area& area : part.photos) photos.push_back(placed(area));
  for (const Text& text : part.texts) {
    const Area start = placed({text.left, text.baseline});
    texts.push_back({start.left, start.top, text.size, text.words, text.bold,
                     static_cast<Turn>((static_cast<int>(text.turn) + static_cast<int>(turn)) % 4)});
  }
  return placed({0, 0, part.width, part.height});
}

double Artwork::box_area() const {
  double sum = 0;
  for (const Box& box : boxes) sum += box.area.width * box.area.height;
  return sum;
}

double photo_tone(double x, double y) { return 0.55 + 0.3 * std::sin(7 * x) * std::cos(5 * y); }

Bytes pdf_of(const std::vector<Artwork>& pages, Producer producer, const std::string& page_entries) {
  const std::string file = producer == Producer::plain   ? plain_pdf(pages, page_entries)
                           : producer == Producer::cairo ? cairo_pdf(pages)
                                                         : ghostscript_pdf(pages);
  return {file.begin(), file.end()};
}

std::vector<std::string> read_barcodes(const Label& label) {
  const Scan scan(label);
  auto results = scan.all(ZXing::BarcodeFormat::QRCode);
  results.push_back(scan.one(ZXing::BarcodeFormat::Code128));
  std::set<std::string> texts;
  for (const auto& result : results) {
    if (result.isValid()) texts.insert(result.text());
  }
  return {texts.begin(), texts.end()};
}

}  // namespace brlabel::test
