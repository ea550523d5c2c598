#include "core/printing/encoded_pages.hpp"

#include "core/base/interrupt.hpp"

namespace brlabel {

void EncodedPages::encode_more() {
  try {
    if (copies_left_ > 0 && !interrupted()) {
      --copies_left_;
      return encoder_.repeat();
    }
    if (const std::optional<LabelCopies> next = job_.next_label()) {
      copies_left_ = next->copies - 1;
      return encoder_.add(next->label);
    }
  } catch (const std::exception&) {
    if (!interrupted()) failure_ = std::current_exception();
  }
  ended_ = true;
  interrupted() ? encoder_.cancel() : encoder_.finish();
}

std::optional<Piece> EncodedPages::next() {
  for (;; ready_ = in_turn(encoder_.take())) {
    if (std::optional<Piece> piece = ready_()) return piece;
    if (ended_) break;
    encode_more();
  }
  if (failure_) std::rethrow_exception(std::exchange(failure_, nullptr));
  return std::nullopt;
}

}  // namespace brlabel
