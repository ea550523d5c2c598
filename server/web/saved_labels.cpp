#include "server/web/saved_labels.hpp"

#include <filesystem>

#include "core/base/unicode.hpp"
#include "server/common/base64.hpp"
#include "server/common/limits.hpp"
#include "server/common/log.hpp"
#include "server/common/state_folder.hpp"
#include "server/common/state_json.hpp"
#include "server/queue/job_store.hpp"

namespace brlabel::server {
namespace {

SavedLabel read_saved_label(const std::string& path) try {
  const Json stored = read_state(path);
  std::optional<Bytes> file = from_base64(stored.at("file"));
  if (!file) throw Error(path, " is damaged; delete it.");
  return {stored.at("name"), stored.at("options"), stored.at("fields"), stored.at("file_name"),
          std::move(*file)};
} catch (const Json::exception&) {
  throw Error(path, " is damaged; delete it.");
}

SavedLabel without_file(SavedLabel label) {
  label.file = Bytes();
  return label;
}

}  // namespace

Json SavedLabel::json(bool with_file) const {
  Json all{{"name", name}, {"options", options}, {"fields", fields}, {"file_name", file_name}};
  if (with_file) all["file"] = base64_of(file);
  return all;
}

SavedLabels::SavedLabels(std::string folder) : folder_(std::move(folder)) {
  // It is made with the first label, so that a server can start on a full disk.
  std::error_code absent;
  for (const auto& entry : std::filesystem::directory_iterator(folder_, absent)) {
    const std::optional<int> number = parse_integer(entry.path().stem().string());
    if (!number || entry.path().extension() != ".json") continue;
    last_number_ = std::max(last_number_, *number);
    try {
      SavedLabel label = without_file(read_saved_label(entry.path()));
      labels_[*number] = std::move(label);
    } catch (const LaterFormat&) {
      throw;
    } catch (const Error& error) {
      log_line(error.what());
    }
  }
}

std::string SavedLabels::path_of(int number) const { return concat(folder_, '/', number, ".json"); }

std::optional<int> SavedLabels::number_of(std::string_view name) const {
  const auto entry = find_if(labels_, [&](const auto& each) { return is_same_name(each.second.name, name); });
  return entry == labels_.end() ? std::nullopt : std::optional(entry->first);
}

std::vector<SavedLabel> SavedLabels::list() const {
  const std::lock_guard lock(mutex_);
  std::vector<SavedLabel> all = mapped(labels_, [](const auto& entry) { return entry.second; });
  std::sort(all.begin(), all.end(),
            [](const SavedLabel& a, const SavedLabel& b) { return lower_case(a.name) < lower_case(b.name); });
  return all;
}

std::optional<SavedLabel> SavedLabels::find(std::string_view name) const {
  const std::lock_guard lock(mutex_);
  const std::optional<int> number = number_of(name);
  return number ? std::optional(read_saved_label(path_of(*number))) : std::nullopt;
}

void SavedLabels::save(const SavedLabel& label) {
  const std::lock_guard lock(mutex_);
  const std::optional<int> known = number_of(label.name);
  if (!known && labels_.size() >= most_saved_labels) {
    throw QueueFull("The limit of ", most_saved_labels, " saved labels is reached; delete one first.");
  }
  const int number = known ? *known : ++last_number_;
  make_own_folder(folder_);
  write_state(path_of(number), label.json(/*with_file=*/true));
  labels_[number] = without_file(label);
}

bool SavedLabels::remove(std::string_view name) {
  const std::lock_guard lock(mutex_);
  const std::optional<int> number = number_of(name);
  if (!number) return false;
  make_own_folder(folder_);
  std::filesystem::remove(path_of(*number));
  labels_.erase(*number);
  return true;
}

}  // namespace brlabel::server
