#include "core/base/error.hpp"
#include "core/base/module.hpp"
#include "core/document/limits.hpp"
#include "core/drawing/scene_document.hpp"
#include "core/drawing/scene_page.hpp"
#include "core/drawing/text_fitting.hpp"

namespace brlabel::drawing {
namespace {

// Type sizes in points. Text is as large as fits unwrapped, and below the small size it is wrapped instead.
// It goes down to the smallest to stay on one label.
constexpr double largest_type = 18;
constexpr double comfortable_type = 10;
constexpr double small_type = 7;
constexpr double smallest_type = 4.5;
// Long texts are shaped in pieces of up to this many bytes.
constexpr std::size_t passage_size = 4000;

// A form feed starts a new label. Blank lines before and after a label's text are dropped.
std::vector<std::string> split_into_notes(std::string_view text) {
  std::vector<std::string> notes(1);
  for (std::size_t at = 0; at <= text.size(); ++at) {
    const char letter = at < text.size() ? text[at] : '\f';
    std::string& note = notes.back();
    if (letter == '\f') {
      note.erase(note.find_last_not_of(" \t\n") + 1);
      if (!note.empty()) notes.emplace_back();
    } else if (letter == '\n' || letter == '\v' || letter == '\r') {
      note.erase(note.find_last_not_of(" \t") + 1);
      if (!note.empty() && !text.substr(at).starts_with("\r\n")) note += '\n';
    } else {
      note += letter;
    }
  }
  notes.pop_back();
  return notes;
}

// It ends at a line's end if there is one, else at a space, and else between two characters.
std::string_view take_passage(std::string_view& text) {
  std::size_t end = text.size();
  std::size_t skipped = 0;
  if (end > passage_size) {
    end = text.rfind('\n', passage_size);
    if (end == std::string_view::npos) end = text.rfind(' ', passage_size);
    skipped = end == std::string_view::npos ? 0 : 1;
    if (skipped == 0) end = passage_size;
    while ((static_cast<unsigned char>(text[end]) & 0xC0U) == 0x80) --end;
  }
  const std::string_view passage = text.substr(0, end);
  text.remove_prefix(end + skipped);
  return passage;
}

// A fixed width keeps columns that were typed with spaces.
Text typed(std::string_view text) {
  return {.runs = {{std::string(text), {.family = "monospace", .line = LineMetrics{0.95, 0.25}}}}};
}

class TextDocument final : public Document {
 public:
  TextDocument(std::string_view text, const ReadContext& context)
      : print_area_(context.print_area),
        shortest_(std::max(context.shortest_tape, 1)),
        fills_tape_(context.medium.text_along_tape),
        will_be_turned_(context.will_be_turned) {
    if (text.size() > largest_text) throw Error("The text is longer than 1 MB; split it into smaller files.");
    notes_ = split_into_notes(text);
    if (notes_.empty()) throw Error("The text is blank; there is nothing to print.");
    check_count(notes_.size());
    for (const std::string& note : notes_) {
      if (note.size() > passage_size || !fit_on_one_label(note)) spread_over_labels(note);
    }
    if (labels_.size() > notes_.size()) {
      context.messages.tell(concat("The text is too long for one label, and takes ", page_count(), "."));
    }
  }

  int page_count() const override { return static_cast<int>(labels_.size()); }
  bool makes_labels() const override { return true; }

  std::unique_ptr<Page> page(int index) override {
    const Slip& slip = labels_[index];
    Item item;
    Size used;
    for (const Extract& extract : slip.extracts) {
      const Block block = typesetter_.set(typed(extract.passage), slip.wrap);
      for (std::size_t number = extract.first_line; number < extract.end_line; ++number) {
        const Line& line = block.lines[number];
        item.marks.emplace_back(
            Lettering{line, {0, used.height + (line.baseline - line.top) * slip.size}, slip.size});
        used = {std::max(used.width, line.width * slip.size),
                used.height + (line.bottom - line.top) * slip.size};
      }
    }
    const Size page =
        Size{print_area_.width,
             print_area_.length.value_or(std::ceil(std::max(used.turned(slip.turn).height, shortest_)))}
            .turned(slip.turn);
    const double across = print_area_.round ? used.width : page.width;
    for (Mark& mark : item.marks) {
      auto& text = std::get<Lettering>(mark);
      if (text.line.right_to_left) text.origin.x = across - text.line.width * slip.size;
    }
    item.box = {(page.width - across) / 2, (page.height - used.height) / 2, across, used.height};
    return std::make_unique<ScenePage>(
        Scene{
            {0, 0, page.width, page.height}, will_be_turned_ ? Turn::none : slip.turn, 1, {std::move(item)}},
        Colours::black);
  }

 private:
  struct Extract {
    std::string_view passage;
    std::size_t first_line;
    std::size_t end_line;
  };

  struct Slip {
    std::vector<Extract> extracts;
    std::optional<Wrap> wrap;
    double size;  // the em, in dots
    Turn turn;
  };

  double dots(double points) const { return Millimetres::from_points(points).exact_dots(print_area_.dpi); }

  static void check_count(std::size_t labels) {
    if (labels > static_cast<std::size_t>(most_pages)) {
      throw Error("The text would fill over ", most_pages, " labels; split it into smaller files.");
    }
  }

  Size room(Turn turn) const {
    if (print_area_.round) return {print_area_.width / std::sqrt(2), print_area_.width / std::sqrt(2)};
    return Size{print_area_.width, print_area_.length.value_or(print_area_.longest - 1)}.turned(turn);
  }

  // A paragraph runs across tape, unless only a word or two would go on each line.
  Turn turn_for_paragraphs() const {
    if (will_be_turned_) return Turn::quarter;
    const bool is_along = print_area_.length ? *print_area_.length > print_area_.width
                                             : print_area_.width < (20_mm).exact_dots(print_area_.dpi);
    return is_along && !print_area_.round ? Turn::quarter : Turn::none;
  }

  bool fit_on_one_label(std::string_view note) {
    const Text text = typed(note);
    const Block block = typesetter_.set(text);
    const auto size_for = [&](Turn turn) {
      // P-touch tape is there to be read from afar, and a few words fill it.
      const double merge = fills_tape_ && turn == Turn::quarter
                               ? (100_mm).exact_dots(print_area_.dpi) / std::max(block.size.width, 1.0)
                               : 0;
      return std::min(std::max(dots(largest_type), merge), size_to_fit(block, room(turn)));
    };
    // Tape costs by length, so text runs along wide tape only if it would be small across, and is no
    // paragraph.
    constexpr double longest_banner_ems = 40;
    const bool is_banner = block.size.width <= longest_banner_ems || turn_for_paragraphs() == Turn::quarter;
    const bool may_turn = print_area_.length || (is_banner && size_for(Turn::none) < dots(comfortable_type));
    const bool is_along = (may_turn && size_for(Turn::quarter) > size_for(Turn::none)) ||
                          (!print_area_.length && is_banner && is_narrow_tape(print_area_) &&
                           size_for(Turn::quarter) >= dots(small_type));
    const Turn turn = is_along || will_be_turned_ ? Turn::quarter : Turn::none;
    Slip slip{{{note, 0, block.lines.size()}}, std::nullopt, size_for(turn), turn};
    if (slip.size < dots(small_type)) {
      const Turn way = turn_for_paragraphs();
      const double most = dots(print_area_.length ? comfortable_type : small_type);
      const FittedText fitted = wrap_to_fit(typesetter_, text, block, room(way), {most, dots(small_type)});
      if (fitted.size > slip.size) {
        const Wrap wrap{fitted.block.size.width + 0.01, true};
        const Block wrapped = typesetter_.set(text, wrap);
        slip = {
            {{note, 0, wrapped.lines.size()}}, wrap, std::min(most, size_to_fit(wrapped, room(way))), way};
      }
    }
    if (slip.size < dots(smallest_type)) return false;
    labels_.push_back(std::move(slip));
    return true;
  }

  void spread_over_labels(std::string_view note) {
    const Turn turn = turn_for_paragraphs();
    const double size = dots(small_type);
    const Slip blank{{}, Wrap{room(turn).width / size, true}, size, turn};
    double left = 0;
    while (!note.empty()) {
      const std::string_view passage = take_passage(note);
      const Block block = typesetter_.set(typed(passage), blank.wrap);
      for (std::size_t number = 0; number < block.lines.size(); ++number) {
        const Line& line = block.lines[number];
        const double height = (line.bottom - line.top) * size;
        if (height > left) {
          if (line.ink.width == 0) {
            left = 0;
            continue;
          }
          labels_.push_back(blank);
          check_count(labels_.size());
          left = room(turn).height;
        }
        left -= height;
        std::vector<Extract>& extracts = labels_.back().extracts;
        if (extracts.empty() || number == 0) extracts.push_back({passage, number, number});
        extracts.back().end_line = number + 1;
      }
    }
  }

  PrintArea print_area_;
  double shortest_;
  bool fills_tape_;
  bool will_be_turned_;  // so the lines are set along the label, and the page is left for placement to turn
  Typesetter typesetter_;
  std::vector<std::string> notes_;
  std::vector<Slip> labels_;
};

std::unique_ptr<Document> open_text(std::string_view utf8, const ReadContext& context) {
  return std::make_unique<TextDocument>(utf8, context);
}

}  // namespace

BRLABEL_MODULE(text, OpenText, open_text);

}  // namespace brlabel::drawing
