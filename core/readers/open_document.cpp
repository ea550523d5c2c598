#include "core/readers/open_document.hpp"

#include "core/base/error.hpp"
#include "core/base/module.hpp"
#include "core/base/text_file.hpp"
#include "core/document/file_kind.hpp"
#include "core/document/images/image.hpp"
#include "core/document/images/single_page.hpp"
#include "core/document/limits.hpp"
#include "core/readers/layout_fields.hpp"
#include "core/readers/printer_code.hpp"

namespace brlabel {
namespace {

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

bool has_control_bytes(std::string_view text) {
  return any_of(text, [](unsigned char letter) { return letter < '\t' || (letter > '\r' && letter < ' '); });
}

std::unique_ptr<Document> open_plain_text(ByteView file, const ReadContext& context) {
  if (const auto code = find_printer_code(text_of(file))) refuse_printer_code(*code);
  const std::optional<std::string>& encoding = context.encoding;

  const std::optional<DecodedText> text = decode_text(file, encoding);
  if (!text && !encoding && has_control_bytes(text_of(file))) refuse_unknown_file();
  if (!text) throw Error(unknown_encoding_sentence(encoding));
  if (const auto code = find_printer_code(text->utf8)) refuse_printer_code(*code);
  if (is_source_of_picture(text->utf8) || has_control_bytes(text->utf8)) refuse_unknown_file();
  const OpenText open = load_module<OpenText>(reader_for(FileKind::other));
  if (text->assumed_windows_1252) context.messages.tell(assumed_encoding_note());
  return open(text->utf8, context);
}

}  // namespace

void load_reader_ahead(ByteView file) {
  if (has_module("pdf") && kind_of_file(file) == FileKind::pdf) module_entry("pdf");
}

std::unique_ptr<Document> open_document(Bytes file, const ReadContext& context) {
  if (file.empty()) throw Error("The file is empty; check how it was made.");
  const PageTimeLimit limit;
  const FileKind kind = kind_of_file(file);
  switch (kind) {
    case FileKind::pdf:
    case FileKind::svg:
    case FileKind::lbx: return load_module<OpenDocument>(reader_for(kind))(std::move(file), context);
    case FileKind::tiff: return load_module<TiffReader>(reader_for(kind)).open(std::move(file), context);
    case FileKind::workbook:
      throw Error("The file is a workbook; \"brlabel text --csv FILE\" prints its rows, or save it as PDF.");
    case FileKind::other: return open_plain_text(file, context);
    default: break;
  }
  std::optional<Image> image = read_image(file, context.colours);
  if (!image) refuse_unknown_file();
  if (image->is_animated) context.messages.tell("The image is animated; only its first frame is printed.");
  return std::make_unique<SinglePage<PixelPage>>(
      PixelPage(std::move(image->tones), image->resolution, context.print_area.dpi), context);
}

std::vector<LayoutField> layout_fields(ByteView file, const std::optional<std::string>& sheet) {
  if (kind_of_file(file) != FileKind::lbx) {
    throw Error("The file is no P-touch Editor layout, or is damaged; save it as .lbx in the editor.");
  }
  return load_module<LayoutReader>("lbx").list_fields(file, sheet);
}

std::optional<Medium> layout_roll(ByteView file, const std::optional<std::string>& sheet,
                                  const Model& model) {
  if (kind_of_file(file) != FileKind::lbx) return std::nullopt;
  const PageTimeLimit limit;
  return load_module<LayoutReader>("lbx").roll(file, sheet, model);
}

}  // namespace brlabel
