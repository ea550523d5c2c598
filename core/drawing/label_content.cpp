#include "core/drawing/label_content.hpp"

#include "core/base/error.hpp"
#include "core/catalog/medium_names.hpp"
#include "core/drawing/code_cells.hpp"

namespace brlabel::drawing {
namespace {

// Of the size of the largest line, and of the last.
constexpr double heading_size = 1.7;
constexpr double small_print_size = 0.68;
constexpr std::size_t most_codes = 8;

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

bool has_digits_of_ean13(std::string_view data) { return data.size() == ean13_digits && all_digits(data); }

// One kind for the whole table, whichever rows are printed. Where most rows are EAN-13, 13 other digits are a
// typo, which stops the run at that row.
BarcodeKind kind_for(const Pattern& data, const Batch& all, const Messages& messages) {
  int valid = 0;
  int mistyped = 0;
  int others = 0;
  std::string first_odd;
  for (int index = 0; index < all.size(); ++index) {
    const std::string value(trimmed(data.filled(all.record(index), all.serial(index))));
    // Such a row is passed over, or refused for itself.
    if (value.empty()) continue;
    ++(is_ean13(value) ? valid : has_digits_of_ean13(value) ? mistyped : others);
    if (is_ean13(value) || !first_odd.empty()) continue;
    first_odd = concat(all.place(index), all.place(index).empty() ? "" : ": ", '"', one_line(value, 40), '"');
  }
  if (others == 0 && valid > mistyped) return BarcodeKind::ean13;
  const bool looks_like_ean13 = valid > 0 ? valid >= mistyped + others
                                          : others == 0 && mistyped > 0 && (mistyped == 1 || !data.varies());
  if (looks_like_ean13) {
    messages.tell(
        concat(first_odd, " is no valid EAN-13, so ", all.size() > 1 ? "every barcode" : "the barcode",
               " is a Code 128, which tills do not read; correct it, or put \"code128:\" before the data."));
  }
  return BarcodeKind::code128;
}

}  // namespace

LabelContent::LabelContent(const TextLabel& label, const ReadContext& context, const Batch& batch,
                           Typesetter& typesetter)
    : typesetter_(typesetter),
      common_{.share = static_cast<int>(label.alignment.value_or(Alignment::centre)) / 2.0,
              .caption = label.caption,
              .on_dark = label.invert},
      colour_(label.invert ? Colour::white
              : label.red  ? Colour::red
                           : Colour::black) {
  PatternReader reader(batch, context.messages);
  const auto read = [&](std::string_view text) {
    return context.merge ? reader.read(text) : Pattern(std::string(text));
  };
  add_lines(label, read);
  if (any_of(label.lines, [](const std::string& line) { return has_text(line, "\\n"); })) {
    context.messages.tell(
        "\"\\n\" is printed as it is typed; for two lines, give each by itself, as in \"one\" \"two\".");
  }
  if (label.qr_codes.size() + label.barcodes.size() > most_codes) {
    throw Error("A label holds ", most_codes, " codes at most; leave some out.");
  }
  for (const std::string& data : label.qr_codes) codes_.push_back({read(data), BarcodeKind::qr});
  for (std::string_view data : label.barcodes) {
    const std::optional<BarcodeKind> kind = take_kind(data);
    const Pattern pattern = read(data);
    codes_.push_back({pattern, kind ? *kind : kind_for(pattern, batch.whole(), context.messages)});
  }
  if (!label.picture.empty()) {
    common_.picture = std::make_shared<Illustration>(read_picture(label.picture, context.colours));
  }
  if (!label.sizes.empty()) {
    common_.size = Millimetres::from_points(label.sizes[0]).exact_dots(context.print_area.dpi);
  }
  choose_faces(label, context.messages);
  if (label.red && context.colours == Colours::black) {
    context.messages.tell(concat("Red is printed as black on ", describe(context.medium), "."));
  }
  if (batch.merge().table && none_of(patterns(), [](const Pattern* pattern) { return pattern->varies(); })) {
    throw Error("No column of the table is used; write one in braces, as in \"{",
                one_line(batch.merge().table->names().front(), 60), "}\".");
  }
}

void LabelContent::add_lines(const TextLabel& label, const std::function<Pattern(std::string_view)>& read) {
  const std::vector<double>& sizes = label.sizes;
  double largest = 1;
  for (const std::string& given : label.lines) {
    for (const std::string& line : split(trimmed(given), '\n')) {
      const double size = sizes.empty() ? 1 : sizes[std::min(lines_.size(), sizes.size() - 1)] / sizes[0];
      lines_.push_back({read(line), size});
      largest = std::max(largest, size);
    }
  }
  if (sizes.size() > std::max<std::size_t>(lines_.size(), 1)) {
    throw Error("There are more sizes than lines; give ", spelled("size"),
                " one for each line at most, with a point for decimals.");
  }
  const double last = !lines_.empty() ? lines_.back().size
                      : label.heading ? 1 / heading_size
                                      : 1 / small_print_size;
  if (label.heading) {
    lines_.insert(lines_.begin(),
                  {read(*label.heading), lines_.empty() ? 1 : largest * heading_size, /*bold=*/true});
  }
  if (label.small_print) lines_.push_back({read(*label.small_print), last * small_print_size});
}

void LabelContent::choose_faces(const TextLabel& label, const Messages& messages) {
  face_ = {.weight = label.bold ? bold_weight : regular_weight, .italic = label.italic};
  if (label.font) {
    const FontChoice choice = choose_font(*label.font, face_.weight, face_.italic);
    face_ = choice.face;
    face_.line.reset();
    if (choice.replaced) {
      messages.tell(concat("The font \"", one_line(*label.font, 60), "\" is not installed, so ", face_.family,
                           " is used."));
    }
  }
  bold_face_ = face_;
  bold_face_.weight = bold_weight;
}

std::vector<const Pattern*> LabelContent::patterns() const {
  std::vector<const Pattern*> all = mapped(lines_, [](const TextLine& line) { return &line.pattern; });
  for (const Code& code : codes_) all.push_back(&code.pattern);
  return all;
}

Text LabelContent::text_for(const Record& record, std::string_view serial) const {
  Text text{.breaks_at_hyphens = false};
  for (const TextLine& line : lines_) {
    std::string words(trimmed(line.pattern.filled(record, serial)));
    std::replace(words.begin(), words.end(), '\t', ' ');
    // An address without a second line has no gap for it.
    if (words.empty() && line.pattern.varies()) continue;
    if (!text.runs.empty()) text.runs.back().text += '\n';
    text.runs.push_back({std::move(words), line.bold ? bold_face_ : face_, line.size, colour_});
  }
  return text;
}

Content LabelContent::content_for(const Batch& batch, int index) const {
  const Record record = batch.record(index);
  const std::string serial = batch.serial(index);
  Content content = common_;
  content.text = text_for(record, serial);
  if (any_of(content.text.runs, [](const Run& run) { return is_filled(run.text); })) {
    content.unwrapped = typesetter_.set(content.text);
  }
  for (const Code& code : codes_) {
    const std::string data = code.pattern.filled(record, serial);
    Symbol symbol =
        encode_symbol(code.kind, code.kind == BarcodeKind::ean13 ? std::string(trimmed(data)) : data);
    (symbol.is_matrix() ? content.matrices : content.bars).push_back(std::move(symbol));
  }
  return content;
}

std::vector<std::string> LabelContent::check_codes(const Batch& batch, int index) const {
  std::vector<std::string> doubts;
  for (const Code& code : codes_) {
    if (auto doubt = check_code_cells(code.pattern, batch, batch.record(index))) {
      doubts.push_back(std::move(*doubt));
    }
  }
  return doubts;
}

}  // namespace brlabel::drawing
