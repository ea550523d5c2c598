#pragma once

#include <string>

// Keeps a slip on the command line, such as `--preview *.pdf`, from costing the user a file.
namespace brlabel {

// From now on open_for_writing and write_file refuse to replace a file that this process has read, to put a
// picture in place of anything but a PNG, and to put anything else in place of a document or a picture.
void guard_users_files();

// Empty unless it is a regular file that can be read.
std::string start_of_file(const std::string& path, std::size_t size);

// For file.cpp.
enum class OutputKind { picture, other };
void note_input(int fd);
void check_may_replace(const std::string& path, OutputKind kind);

}  // namespace brlabel
