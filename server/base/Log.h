#pragma once

#include <QJsonObject>

// One JSON object a line, on stderr, from any thread. Never pass SQL, row values or secrets.
namespace Countersign::Log {

void info(const QString &event, const QJsonObject &fields = {});
void warning(const QString &event, const QJsonObject &fields = {});
void error(const QString &event, const QJsonObject &fields = {});

// Sends Qt's own messages through the same format.
void captureQtMessages();

} // namespace Countersign::Log
