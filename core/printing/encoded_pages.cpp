#include "core/printing/encoded_pages.hpp"

#include "core/base/interrupt.hpp"

namespace brlabel {

EncodedPages::EncodedPages(PrintJob& job)
    : job_(job), encoder_(job.model(), job.settings().finishing, [this](ByteView page) {
        page_.emplace(page.begin(), page.end());
      }) {}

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

std::optional<Bytes> EncodedPages::next_page() {
  while (!page_ && !ended_) encode_more();
  if (!page_ && failure_) std::rethrow_exception(std::exchange(failure_, nullptr));
  return std::exchange(page_, std::nullopt);
}

NextPiece EncodedPages::pieces() {
  const auto splitter = std::make_shared<JobSplitter>(
      [this, page = Bytes(), done = std::size_t{0}](std::span<std::uint8_t> buffer) mutable {
        if (done == page.size()) {
          page = next_page().value_or(Bytes());
          done = 0;
        }
        const std::size_t count = reader_of(ByteView(page).subspan(done))(buffer);
        done += count;
        return count;
      });
  return [splitter] { return splitter->next(); };
}

}  // namespace brlabel
