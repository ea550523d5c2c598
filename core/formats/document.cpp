#include "core/formats/document.hpp"

#include <algorithm>

#include "core/base/error.hpp"
#include "core/base/module.hpp"
#include "core/base/text_file.hpp"
#include "core/formats/file_kind.hpp"
#include "core/formats/images/image.hpp"
#include "core/formats/limits.hpp"
#include "core/formats/printer_code.hpp"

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

[[noreturn]] void refuse_printer_code(PrinterCode code) {
  const char* remedy =
      code == PrinterCode::brother ? "pass it on with \"brlabel send\""
      : code == PrinterCode::zpl
          ? "\"brlabel send\" passes it to a TD printer, and for others save it as PDF or PNG"
          : "ask the program that made it to save it as PDF or PNG";
  throw Error("The file is printer code (", name_of(code), "), not a document; ", remedy, ".");
}

[[noreturn]] void refuse_unknown_file() {
  throw Error("The file is not a PDF, a supported image or plain text; save it as PDF, PNG or UTF-8.");
}

void require_reader(std::string_view module, std::string_view files) {
  if (!has_module(module)) throw Error("This build of brlabel does not read ", files, "; print it with lp.");
}

bool has_control_bytes(std::string_view text) {
  return std::any_of(text.begin(), text.end(),
                     [](unsigned char letter) { return letter < '\t' || (letter > '\r' && letter < ' '); });
}

std::unique_ptr<Document> open_plain_text(ByteView file, const ReadSettings& settings) {
  if (const auto code = find_printer_code(text_of(file))) refuse_printer_code(*code);
  const std::optional<std::string>& encoding = settings.options.encoding;
  const std::string option = settings.voice.spell("Encoding", "NAME");
  const std::optional<DecodedText> text = decode_text(file, encoding);
  if (!text && !encoding && has_control_bytes(text_of(file))) refuse_unknown_file();
  if (!text) throw Error(unknown_encoding_sentence(encoding, option));
  if (const auto code = find_printer_code(text->utf8)) refuse_printer_code(*code);
  if (is_source_of_picture(text->utf8) || has_control_bytes(text->utf8)) refuse_unknown_file();
  require_reader("text", "text");
  if (text->assumed_windows_1252) settings.voice.tell(assumed_encoding_note(option));
  return load_module<OpenText>("text")(text->utf8, settings);
}

}  // namespace

std::vector<std::string_view> document_types() {
  std::vector<std::string_view> types;
  if (has_module("pdf")) types.emplace_back("application/pdf");
  if (has_module("text")) types.emplace_back("text/plain");
  if (has_module("lbx")) types.emplace_back("application/x-brother-lbx");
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
  const auto open_with = [&](std::string_view module, std::string_view files) {
    require_reader(module, files);
    return load_module<OpenDocument>(module)(std::move(file), settings);
  };
  switch (kind_of_file(file)) {
    case FileKind::pdf: return open_with("pdf", "PDF");
    case FileKind::tiff: return open_with("tiff", "TIFF");
    case FileKind::lbx: return open_with("lbx", "P-touch Editor layouts");
    case FileKind::workbook:
      throw Error(
          "The file is a workbook; give it as --csv to \"brlabel text\" or with a layout, or save it as "
          "PDF.");
    case FileKind::other: return open_plain_text(file, settings);
    default: break;
  }
  std::optional<Image> image = read_image(file, settings.keep_red);
  if (!image) refuse_unknown_file();
  return std::make_unique<ImageDocument>(std::move(*image), settings.frame);
}

}  // namespace brlabel
