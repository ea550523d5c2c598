#pragma once

#include "cli/subcommand.hpp"

namespace brlabel::cli {

// Each stands in the file of its name, and cut with feed.
void add_setup(Subcommand program);
void add_print(Subcommand program);
void add_text(Subcommand program);
void add_fields(Subcommand program);
void add_status(Subcommand program);
void add_discover(Subcommand program);
void add_doctor(Subcommand program);
void add_template(Subcommand program);
void add_settings(Subcommand program);
void add_feed_and_cut(Subcommand program);
void add_send(Subcommand program);
void add_decode(Subcommand program);
void add_models(Subcommand program);
void add_media(Subcommand program);
void add_emulate(Subcommand program);

// In the order that --help shows.
inline void add_subcommands(Subcommand program) {
  for (const auto add :
       {add_setup, add_print, add_text, add_fields, add_status, add_discover, add_doctor, add_template,
        add_settings, add_feed_and_cut, add_send, add_decode, add_models, add_media, add_emulate}) {
    add(program);
  }
}

}  // namespace brlabel::cli
