#include <array>

#include "core/base/error.hpp"
#include "core/base/module.hpp"
#include "core/catalog/medium_names.hpp"
#include "core/drawing/dates.hpp"
#include "core/drawing/label_design.hpp"
#include "core/drawing/placeholders.hpp"
#include "core/drawing/scene_document.hpp"

namespace brlabel::drawing {
namespace {

constexpr Millimetres smallest_text = Millimetres::from_points(3.5);

// Takes the kind off "KIND:DATA". A colon may as well belong to the data, unless a kind was plainly meant.
std::optional<BarcodeKind> take_kind(std::string_view& barcode) {
  const std::size_t colon = barcode.find(':');
  if (colon == std::string_view::npos) return std::nullopt;
  const std::string word = lower_case(barcode.substr(0, colon));
  if (const auto kind = find_barcode_kind(word)) {
    barcode.remove_prefix(colon + 1);
    return kind;
  }
  constexpr std::array near_misses{"code", "coda", "ean", "upc",   "gs1",
                                   "pdf",  "itf",  "qr",  "aztec", "databar"};
  if (any_of(near_misses, [&](const char* start) { return word.starts_with(start); })) {
    throw Error("\"", one_line(word, 40), "\" is no kind of barcode; use one of ",
                join(barcode_kind_names(), ", "), ", which is also how to encode data that starts so.");
  }
  return std::nullopt;
}

PrintArea print_area_of_length(const ReadContext& context, const std::optional<Millimetres>& length) {
  PrintArea print_area = context.print_area;
  if (!length) return print_area;
  if (print_area.longest == 0) {
    throw Error("A length cannot be set on ", describe(context.medium), "; leave it out.");
  }
  const double lines = std::round(length->exact_dots(print_area.dpi) - 2 * print_area.end_margin);
  const auto cut = [&](double dots) {
    return Millimetres::from_dots(dots + 2 * print_area.end_margin, print_area.dpi).value;
  };
  const double least = std::max(Millimetres{5}.dots(print_area.dpi), context.shortest_tape);
  if (!(lines >= least && lines <= print_area.longest)) {
    throw Error("A label cannot be ", length->value, " mm long; give a length from ", std::ceil(cut(least)),
                " to ", std::floor(cut(print_area.longest)), " mm.");
  }
  print_area.length = lines;
  return print_area;
}

class TextLabels final : public SceneDocument {
 public:
  TextLabels(TextLabel label, const ReadContext& context)
      : SceneDocument(context),
        label_(std::move(label)),
        print_area_(print_area_of_length(context, label_.length)) {
    const std::tm now = local_now();
    const Batch* const values = context.merge ? &batch() : nullptr;
    for (const std::string& line : label_.lines) lines_.emplace_back(line, values, now);
    if (label_.qr) qr_.emplace(*label_.qr, values, now);
    if (label_.barcode) {
      std::string_view data = *label_.barcode;
      const std::optional<BarcodeKind> kind = take_kind(data);
      barcode_.emplace(data, values, now);
      kind_ = kind ? *kind : kind_for_data();
    }
    if (!label_.picture.empty()) {
      picture_ = std::make_shared<Illustration>(read_picture(label_.picture, context.colours));
    }
    choose_face();
    if (label_.red && context.colours == Colours::black) {
      context.messages.tell(concat("Red is printed as black on ", describe(context.medium), "."));
    }
    const bool varies = (qr_ && qr_->varies()) || (barcode_ && barcode_->varies()) ||
                        any_of(lines_, [](const Pattern& line) { return line.varies(); });
    if (batch().merge().table && !varies) {
      throw Error("No column of the table is used; write one in braces, as in \"{",
                  one_line(batch().merge().table->names().front(), 60), "}\".");
    }
  }

 private:
  void choose_face() {
    face_ = {.weight = label_.bold ? bold_weight : regular_weight, .italic = label_.italic};
    if (!label_.font) return;
    const FontChoice choice = choose_font(*label_.font, face_.weight, face_.italic);
    face_ = choice.face;
    face_.line.reset();
    if (choice.replaced) {
      context().messages.tell(concat("The font \"", one_line(*label_.font, 60), "\" is not installed, so ",
                                     face_.family, " is used."));
    }
  }

  // One kind for the whole table, whichever row the run starts at.
  BarcodeKind kind_for_data() const {
    MergeData whole = batch().merge();
    whole.first_row = 1;
    const Batch all(std::make_shared<const MergeData>(std::move(whole)));
    for (int index = 0; index < all.size(); ++index) {
      if (!is_ean13(trimmed(barcode_->filled(all.record(index), all.serial(index))))) {
        return BarcodeKind::code128;
      }
    }
    return BarcodeKind::ean13;
  }

  Content content_for(int index) {
    const Record record = batch().record(index);
    const std::string serial = batch().serial(index);
    std::vector<std::string> lines;
    for (const Pattern& pattern : lines_) {
      std::string line(trimmed(pattern.filled(record, serial)));
      std::replace(line.begin(), line.end(), '\t', ' ');
      // An address without a second line has no gap for it.
      if (!line.empty() || !pattern.varies()) lines.push_back(std::move(line));
    }
    const Alignment alignment = label_.alignment.value_or(Alignment::centre);
    Content content{.picture = picture_,
                    .text = {{{join(lines, "\n"), face_, 1, label_.red ? Colour::red : Colour::black}}},
                    .share = static_cast<int>(alignment) / 2.0,
                    .caption = label_.caption};
    if (label_.size) content.size = dots(Millimetres::from_points(*label_.size));
    if (!trimmed(content.text.runs[0].text).empty()) content.unwrapped = typesetter_.set(content.text);
    if (qr_) content.matrices.push_back(encode_symbol(BarcodeKind::qr, qr_->filled(record, serial)));
    if (barcode_) {
      const std::string data = barcode_->filled(record, serial);
      Symbol symbol = encode_symbol(kind_, kind_ == BarcodeKind::ean13 ? std::string(trimmed(data)) : data);
      if (symbol.is_matrix()) {
        content.matrices.push_back(std::move(symbol));
      } else {
        content.bars = std::move(symbol);
      }
    }
    return content;
  }

  Scene scene_for(int index) override {
    const Content content = content_for(index);
    if (!content.unwrapped && !picture_ && !qr_ && !barcode_) {
      throw Error("The label would be blank; give it a text, a code or a picture.");
    }
    std::optional<Design> design =
        design_label(content, label_, print_area_, context().shortest_tape, typesetter_);
    const std::string roll = describe(context().medium);
    if (!design && (qr_ || barcode_)) {
      throw Error("The ", names_of(barcode_ ? kind_ : BarcodeKind::qr).title,
                  qr_ && barcode_ ? " and the QR code do" : " does", " not fit ", roll,
                  " at a size that scans; shorten the data or use a larger label.");
    }
    if (!design || (content.unwrapped && design->text_size < dots(smallest_text))) {
      throw Error("The text does not fit ", roll,
                  " at a size that can be read; shorten it or use a larger label.");
    }
    if (content.size && content.unwrapped && design->text_size < *content.size) {
      note(index, concat("The text does not fit at ", *label_.size, " pt, and was made smaller."));
    }
    return std::move(design->scene);
  }

  double dots(Millimetres length) const { return length.exact_dots(print_area_.dpi); }

  TextLabel label_;
  PrintArea print_area_;
  Typesetter typesetter_;
  Face face_;
  std::vector<Pattern> lines_;
  std::optional<Pattern> qr_;
  std::optional<Pattern> barcode_;
  BarcodeKind kind_ = BarcodeKind::code128;
  std::shared_ptr<Illustration> picture_;
};

std::unique_ptr<Document> open_text_labels(const TextLabel& label, const ReadContext& context) {
  return std::make_unique<TextLabels>(label, context);
}

}  // namespace

BRLABEL_MODULE(text_labels, MakeTextLabels, open_text_labels);

}  // namespace brlabel::drawing
