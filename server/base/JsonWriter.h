#pragma once

#include <QByteArray>
#include <QJsonValue>

// Appends JSON to a buffer, for results that are too large to build as QJsonValues.
namespace Countersign::Json {

// Quoted and escaped. Each byte that is not valid UTF-8 becomes U+FFFD, so callers that must not lose
// data check isValidUtf8() first.
void appendString(QByteArray &out, QByteArrayView utf8);
void appendString(QByteArray &out, const QString &text);

// Compact, and for any kind of value, which QJsonDocument is not.
QByteArray toBytes(const QJsonValue &value);

bool isValidUtf8(QByteArrayView bytes);

} // namespace Countersign::Json
