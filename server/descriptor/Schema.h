#pragma once

#include <QJsonObject>

#include <optional>

namespace Countersign {

// Why a value does not fit a schema. Unlike a general validator's text, it has all that a client
// needs to mend its call.
struct SchemaViolation
{
    enum class Kind { Missing, Unknown, Type, Enum, Range, Length };

    Kind kind = Kind::Type;
    QString field;      // the top-level property
    QString path;       // such as "object_types[0]"
    QJsonObject schema; // of the value; for Unknown, of the object that holds it

    // One sentence. It never quotes the value, which may be secret.
    QString describe() const;
};

// Checks the keywords that descriptors may use: required, then unknown properties, then each value.
std::optional<SchemaViolation> findViolation(const QJsonObject &schema, const QJsonObject &object);

} // namespace Countersign
