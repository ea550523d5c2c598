#pragma once

#include "core/formats/document.hpp"

namespace brlabel {

// The document of a picture. Copies of its page share their content.
template <typename OwnPage>
class SinglePage final : public Document {
 public:
  SinglePage(OwnPage page, const Frame& frame) : page_(std::move(page)), frame_(frame) {}
  void check_page(int /*index*/, const Layout& layout) override { place(page_.shape(), frame_, layout); }
  int page_count() const override { return 1; }
  std::unique_ptr<Page> page(int /*index*/) override { return std::make_unique<OwnPage>(page_); }

 private:
  OwnPage page_;
  Frame frame_;
};

}  // namespace brlabel
