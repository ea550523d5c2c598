#include "core/printing/reopened_source.hpp"

#include <utility>

namespace brlabel {

ReopenedSource::ReopenedSource(std::unique_ptr<DocumentSource> source, Open open)
    : source_(std::move(source)), open_(std::move(open)) {
  source_->close();
}

bool ReopenedSource::print_next() {
  if (open_) source_->reopen(std::exchange(open_, nullptr)());
  return source_->print_next();
}

}  // namespace brlabel
