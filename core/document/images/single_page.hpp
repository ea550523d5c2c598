#pragma once

#include "core/document/document.hpp"

namespace brlabel {

// The document of a picture. Copies of its page share their content.
template <typename OwnPage>
class SinglePage final : public Document {
 public:
  SinglePage(OwnPage page, ReadSettings settings) : page_(std::move(page)), settings_(std::move(settings)) {}
  void check_page(int /*index*/, const Layout& layout) override {
    settings_.place(page_.shape(), settings_.frame, layout);
  }
  int page_count() const override { return 1; }
  std::unique_ptr<Page> page(int /*index*/) override { return std::make_unique<OwnPage>(page_); }

 private:
  OwnPage page_;
  ReadSettings settings_;
};

}  // namespace brlabel
