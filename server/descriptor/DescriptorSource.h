#pragma once

#include "server/base/Result.h"

#include <QCborMap>

#include <functional>

// From a descriptor file to its compiled form. That form is CBOR, which keeps the order of keys.

namespace Countersign {

// Gives the "fragments" of another module as they were written, or an empty map.
using FragmentSource = std::function<QCborMap(const QString &module)>;

Error descriptorError(const QString &message);

// A file's YAML, with nothing expanded or checked.
Result<QCborMap> readYamlFile(const QString &path);

// Replaces every "$use" and "<<", and drops "fragments".
Result<QCborMap> expandFragments(const QCborMap &document, const FragmentSource &source);

// Reads, expands and checks a file, and fills in its defaults. An error lists every mistake.
Result<QCborMap> compileDescriptorFile(const QString &path, const FragmentSource &source);

struct Descriptors;
Descriptors descriptorsFromCompiled(const QCborMap &compiled);

} // namespace Countersign
