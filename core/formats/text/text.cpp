#include "core/base/error.hpp"
#include "core/base/module.hpp"
#include "core/base/unicode.hpp"
#include "core/formats/document.hpp"
#include "core/formats/limits.hpp"
#include "core/formats/text/font.hpp"

namespace brlabel {
namespace {

using Lines = std::vector<std::u32string>;

// Type sizes in points. Text is as large as fits unwrapped; below the smallest it is wrapped instead.
constexpr double largest_type = 18;
constexpr double comfortable_type = 10;
constexpr double smallest_type = 7;
constexpr double line_pitch = 1.2;
constexpr double baseline_drop = 0.95;

// A form feed starts a new label. Blank lines before and after a label's text are dropped.
std::vector<Lines> split_into_labels(std::string_view text) {
  constexpr std::size_t tab_width = 8;
  std::vector<Lines> labels(1, Lines(1));
  while (const std::optional<char32_t> character = take_letter(text)) {
    std::u32string& line = labels.back().back();
    if (*character == '\f') {
      labels.emplace_back(1);
    } else if (*character == '\t') {
      line.append(tab_width - line.size() % tab_width, ' ');
    } else if (*character >= ' ') {
      line += *character;
    } else if (*character != '\r' || !text.starts_with('\n')) {
      labels.back().emplace_back();
    }
  }
  for (Lines& lines : labels) {
    for (std::u32string& line : lines) line.erase(line.find_last_not_of(U' ') + 1);
    while (!lines.empty() && lines.back().empty()) lines.pop_back();
    lines.erase(lines.begin(),
                std::find_if(lines.begin(), lines.end(), [](const auto& line) { return !line.empty(); }));
  }
  std::erase_if(labels, [](const Lines& lines) { return lines.empty(); });
  return labels;
}

class TextDocument final : public Document {
 public:
  TextDocument(std::string_view text, const Frame& frame) : frame_(frame) {
    if (text.size() > largest_text) throw Error("The text is longer than 1 MB; split it into smaller files.");
    for (const Lines& lines : split_into_labels(text)) lay_out(lines);
    if (labels_.empty()) throw Error("The text is blank; there is nothing to print.");
    if (page_count() > most_pages) {
      throw Error("The text would fill ", page_count(), " labels; split it into files of up to ", most_pages,
                  ".");
    }
  }

  int page_count() const override { return static_cast<int>(labels_.size()); }

  // One side is exactly the printable width, so it is placed dot for dot and turned if need be.
  std::unique_ptr<Page> page(int index) override {
    const TextLabel& label = labels_[index];
    const Size block{widest(label.lines) * label.size,
                     static_cast<double>(label.lines.size()) * line_pitch * label.size};
    const Size canvas =
        Size{frame_.width, frame_.length.value_or(std::ceil(block.turned(label.turn).height))}.turned(
            label.turn);
    GreyImage image = GreyImage::blank(nearest(canvas.width), nearest(canvas.height));
    const double left = frame_.round ? (canvas.width - block.width) / 2 : 0;
    double top = (canvas.height - block.height) / 2;
    for (const std::u32string& line : label.lines) {
      font_.draw(image, line, left, nearest(top + baseline_drop * label.size), label.size);
      top += line_pitch * label.size;
    }
    return std::make_unique<PixelPage>(Tones{image}, 0, frame_.dpi);
  }

 private:
  struct TextLabel {
    Lines lines;
    double size;  // the em, in dots
    Turn turn;
  };

  double dots(double points) const { return Millimetres::from_points(points).exact_dots(frame_.dpi); }

  Size room(Turn turn) const {
    if (frame_.round) return {frame_.width / std::sqrt(2), frame_.width / std::sqrt(2)};
    return Size{frame_.width, frame_.length.value_or(frame_.longest - 1)}.turned(turn);
  }

  double widest(const Lines& lines) {
    double most = 0;
    for (const std::u32string& line : lines) {
      double ems = 0;
      for (const char32_t character : line) ems += font_.advance(character);
      most = std::max(most, ems);
    }
    return most;
  }

  // At spaces where there are any.
  Lines wrapped(const Lines& lines, double ems) {
    Lines result;
    for (std::u32string_view line : lines) {
      do {
        std::size_t count = 0;
        for (double used = 0;
             count < line.size() && ((used += font_.advance(line[count])) <= ems || count == 0);) {
          ++count;
        }
        const std::size_t space =
            count < line.size() ? line.substr(0, count + 1).rfind(U' ') : std::u32string_view::npos;
        if (space != std::u32string_view::npos && space > 0) count = space;
        result.emplace_back(line.substr(0, count));
        line.remove_prefix(std::min(line.find_first_not_of(U' ', count), line.size()));
      } while (!line.empty());
    }
    return result;
  }

  void lay_out(const Lines& lines) {
    const Size ems{widest(lines), static_cast<double>(lines.size()) * line_pitch};
    const auto size_for = [&](Turn turn) {
      return std::min({dots(largest_type), room(turn).width / ems.width, room(turn).height / ems.height});
    };
    // Tape costs by length, so text runs along it only if it would be small across, and is no paragraph.
    constexpr double longest_banner_ems = 40;
    const bool may_turn =
        frame_.length || (size_for(Turn::none) < dots(comfortable_type) && ems.width <= longest_banner_ems);
    Turn turn = may_turn && size_for(Turn::quarter) > size_for(Turn::none) ? Turn::quarter : Turn::none;
    if (size_for(turn) >= dots(smallest_type)) {
      labels_.push_back({lines, size_for(turn), turn});
      return;
    }
    turn = frame_.length > frame_.width ? Turn::quarter : Turn::none;
    const double size = dots(smallest_type);
    const Lines all = wrapped(lines, room(turn).width / size);
    const auto per_label =
        std::max<std::ptrdiff_t>(static_cast<std::ptrdiff_t>(room(turn).height / (line_pitch * size)), 1);
    for (auto first = all.begin(); first != all.end();) {
      const auto last = first + std::min(per_label, all.end() - first);
      labels_.push_back({Lines(first, last), size, turn});
      first = last;
    }
  }

  Frame frame_;
  Font font_;
  std::vector<TextLabel> labels_;
};

std::unique_ptr<Document> open_text(std::string_view utf8, const ReadSettings& settings) {
  return std::make_unique<TextDocument>(utf8, settings.frame);
}

}  // namespace

BRLABEL_MODULE(text, OpenText, open_text);

}  // namespace brlabel
