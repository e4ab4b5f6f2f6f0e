#pragma once

#include "server/sql/Classifier.h"

// A Proxy finds its routing hints by searching the whole text, quotes or not, and cuts them out before it
// parses.
namespace Countersign {

[[nodiscard]] bool mentionsProxyHint(QStringView text);

// The comment before the first keyword that holds the statement's hint, or nothing.
[[nodiscard]] QString leadingProxyHint(QStringView sql, Dialect dialect);

// Refuses a hint anywhere else: cutting it out would leave another statement than the one that was
// classified.
[[nodiscard]] std::optional<SqlRefusal> checkProxyHint(QStringView sql, Dialect dialect);

// Whether a hint sends the statement to storage as typed, past masks and encryption.
[[nodiscard]] bool hintSkipsRules(QStringView hint);

} // namespace Countersign
