#include "core/drawing/text_fitting.hpp"

namespace brlabel::drawing {

double size_to_fit(const Block& block, Size room) {
  constexpr double sliver = 1e-6;
  return std::min(room.width / std::max(block.size.width, sliver),
                  room.height / std::max(block.size.height, sliver));
}

FittedText wrap_to_fit(Typesetter& typesetter, const Text& text, const Block& unwrapped, Size room,
                       SizeRange sizes) {
  constexpr double step = 0.96;
  FittedText best{unwrapped, std::min(sizes.most, size_to_fit(unwrapped, room))};
  if (room.width <= 0 || room.height <= 0) return best;
  double covered = 0;
  for (const Line& line : unwrapped.lines) covered += line.width * (line.bottom - line.top);
  // Wrapping adds a line at the least, and cannot cover more than the room.
  const double one_more_line =
      unwrapped.size.height * (1 + 0.5 / static_cast<double>(unwrapped.lines.size()));
  double size = std::min({sizes.most, room.height / one_more_line,
                          std::sqrt(room.width * room.height / std::max(covered, 1e-6))});
  bool breaks_words = false;
  double unbroken_width = 0;
  while (size > best.size && size >= 1) {
    Block block = typesetter.set(text, Wrap{room.width / size, breaks_words});
    const double longest_word_fits = room.width / block.size.width;
    if (!breaks_words && longest_word_fits < std::min(size, sizes.whole_words_from)) {
      breaks_words = true;
      unbroken_width = block.size.width;
      size = std::min(size, sizes.whole_words_from);
      continue;
    }
    const double reached = std::min(sizes.most, size_to_fit(block, room));
    if (reached > best.size) {
      best = {std::move(block), reached, breaks_words && unbroken_width * reached > room.width};
    }
    size = std::min(size * step, longest_word_fits);
  }
  return best;
}

}  // namespace brlabel::drawing
