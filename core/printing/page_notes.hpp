#pragma once

#include <map>

#include "core/base/messages.hpp"
#include "core/finder/finder.hpp"
#include "core/placement/compose.hpp"

namespace brlabel {

// Tells the user what was done to pages. Each kind of note is told for the first page that it is true of, and
// the others are counted, so that a long job does not bury it.
class PageNotes {
 public:
  explicit PageNotes(Messages messages) : messages_(std::move(messages)) {}

  void tell_of(const Finding& finding, int page);
  void tell_of(const Composition& composition, int page);
  void tell_of_margins(int page);
  void tell_once(const std::string& kind, const std::string& sentence);
  void tell_of_the_rest();

 private:
  void tell_of_border(const Composition& composition, int page);

  Messages messages_;
  std::map<std::string, int> told_;
  int more_cut_ = 0;
  int weak_barcodes_ = 0;
  int unread_barcodes_ = 0;
  struct {
    int percent = 100;
    int page = 0;
    bool is_told = true;
  } smallest_;
};

}  // namespace brlabel
