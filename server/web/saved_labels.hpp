#pragma once

#include <mutex>

#include "server/worker/ticket.hpp"

namespace brlabel::server {

struct SavedLabel {
  std::string name;
  OptionValues options;
  Json fields = Json::array();  // as /api/fields gives them
  std::string file_name;
  Bytes file;  // a layout, a document, or the picture of a text label

  // `with_file` adds that in Base64.
  Json json(bool with_file) const;
};

// The labels that users have saved, for all printers, in a file each. Any thread may call. Names count in any
// case. All methods throw Error.
class SavedLabels {
 public:
  explicit SavedLabels(std::string folder);

  // By name, and without their files.
  std::vector<SavedLabel> list() const;
  std::optional<SavedLabel> find(std::string_view name) const;
  // Replaces one of the same name. Throws QueueFull at the limit.
  void save(const SavedLabel& label);
  // False when there was none.
  bool remove(std::string_view name);

 private:
  std::string path_of(int number) const;
  std::optional<int> number_of(std::string_view name) const;

  const std::string folder_;
  mutable std::mutex mutex_;
  std::map<int, SavedLabel> labels_;  // by the number of their file
  int last_number_ = 0;
};

}  // namespace brlabel::server
