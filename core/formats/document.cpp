#include "core/formats/document.hpp"

#include <array>

#include "core/base/error.hpp"
#include "core/base/module.hpp"
#include "core/base/unicode.hpp"
#include "core/formats/images/image.hpp"
#include "core/formats/limits.hpp"

namespace brlabel {
namespace {

class ImageDocument final : public Document {
 public:
  ImageDocument(Image image, const Frame& frame)
      : page_(std::move(image.tones), image.dpi, frame.dpi), frame_(frame) {}
  void check_page(int /*index*/, const Layout& layout) override { place(page_.shape(), frame_, layout); }
  int page_count() const override { return 1; }
  std::unique_ptr<Page> page(int /*index*/) override { return std::make_unique<PixelPage>(page_); }

 private:
  PixelPage page_;
  Frame frame_;
};

bool looks_like_tiff(ByteView file) {
  using namespace std::string_view_literals;
  return text_of(file).starts_with("II*\0"sv) || text_of(file).starts_with("MM\0*"sv);
}

bool looks_like_pdf(ByteView file) {
  // Readers allow some junk before the header, and web services do add it.
  constexpr std::size_t most_junk = 1024;
  return text_of(file).substr(0, most_junk).find("%PDF-") != std::string_view::npos;
}

// P1 to P3, and then only comments and numbers: a width, a height and pixels.
bool is_ascii_pnm(std::string_view start) {
  if (start.size() < 3 || start[0] != 'p' || start[1] < '1' || start[1] > '3') return false;
  int numbers = 0;
  for (const std::string& line : split(start.substr(2), '\n')) {
    for (const std::string& word : split(trimmed(std::string_view(line).substr(0, line.find('#'))), ' ')) {
      if (word.find_first_not_of("0123456789") != std::string::npos) return false;
      if (!word.empty()) ++numbers;
    }
  }
  return numbers >= 3;
}

// Text that is the source of something else would print as metres of code.
bool is_source_of_picture(std::string_view text) {
  const std::string start = lower_case(trimmed(text.substr(0, 512)));
  // The last three are PDF, PNG and GIF in Base64, as carriers' web services hand labels out.
  constexpr std::array openings{"%!",     "<?xml",  "<svg",    "<!doctype",   "<html",
                                "{\\rtf", "/* xpm", "jvberi0", "ivborw0kggo", "r0lgod"};
  const auto holds = [&](std::string_view sign) { return start.find(sign) != std::string::npos; };
  const bool is_zpl = start.starts_with("^xa") || holds("\n^xa");
  return is_zpl || holds("_bits[] = {") || holds(";base64,") || is_ascii_pnm(start) ||
         std::any_of(openings.begin(), openings.end(),
                     [&](const char* opening) { return start.starts_with(opening); });
}

bool is_plain_text(std::string_view text) {
  const auto is_control = [](unsigned char letter) {
    return letter < '\t' || (letter > '\r' && letter < ' ');
  };
  return !is_source_of_picture(text) && std::none_of(text.begin(), text.end(), is_control);
}

}  // namespace

std::vector<std::string_view> document_types() {
  std::vector<std::string_view> types;
  if (has_module("pdf")) types = {"application/pdf", "text/plain"};
  if (has_module("png")) types.insert(types.end(), {"image/png", "image/jpeg", "image/tiff"});
  if (has_module("other")) {
    types.insert(types.end(),
                 {"image/gif", "image/x-bitmap", "image/x-portable-anymap", "image/x-portable-bitmap",
                  "image/x-portable-graymap", "image/x-portable-pixmap"});
  }
  return types;
}

std::unique_ptr<Document> open_document(Bytes file, const ReadSettings& settings) {
  if (file.empty()) throw Error("The file is empty; check how it was made.");
  const PageTimeLimit limit;
  if (has_module("png")) {
    if (looks_like_tiff(file)) return load_module<OpenDocument>("tiff")(std::move(file), settings);
    if (std::optional<Image> image = read_image(file, settings.keep_red)) {
      return std::make_unique<ImageDocument>(std::move(*image), settings.frame);
    }
  }
  if (has_module("pdf")) {
    if (looks_like_pdf(file)) return load_module<OpenDocument>("pdf")(std::move(file), settings);
    if (const auto text = decode_text(file); text && is_plain_text(text->utf8)) {
      return load_module<OpenText>("text")(text->utf8, settings);
    }
  }
  throw Error(document_types().empty()
                  ? "This build reads only raster files; print other files with lp."
                  : "The file is not a PDF, a supported image or plain text; save it as PDF, PNG or UTF-8.");
}

}  // namespace brlabel
