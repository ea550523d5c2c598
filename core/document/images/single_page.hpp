#pragma once

#include "core/document/document.hpp"

namespace brlabel {

// The document of a picture. Copies of its page share their content.
template <typename OwnPage>
class SinglePage final : public Document {
 public:
  SinglePage(OwnPage page, ReadContext context) : page_(std::move(page)), context_(std::move(context)) {}
  void check_page(int /*index*/, const Overrides& overrides) override {
    context_.place(page_.shape(), context_.print_area, overrides);
  }
  int page_count() const override { return 1; }
  std::unique_ptr<Page> page(int /*index*/) override { return std::make_unique<OwnPage>(page_); }

 private:
  OwnPage page_;
  ReadContext context_;
};

}  // namespace brlabel
