#pragma once

#include <QJsonObject>

// JSON-RPC messages, for tests that speak the protocol by hand.

namespace Countersign {

inline constexpr int patienceMs = 120'000; // reached only when a test fails

// In both, single quotes stand for double ones, since moc cannot read raw strings.
QByteArray doubleQuoted(QByteArray text);
QJsonObject json(const QByteArray &text);

QJsonObject rpcRequest(const QString &method, const QJsonObject &params = {});
// It asks for progress, which tells a test that a fixture's call has begun to wait.
QJsonObject toolParams(const QString &tool, const QJsonObject &arguments = {});
// With what revision 2026-07-28 puts into each request.
QJsonObject statelessParams(QJsonObject params = {}, const QJsonObject &moreMeta = {});

// Arguments of execute_query, and of execute_update.
QJsonObject queryArguments(const QString &sql, const QString &database = QStringLiteral("demo"));
QJsonObject updateArguments(const QString &sql, const QString &database = QStringLiteral("demo"));

// The code of a response's error, or zero.
int errorCode(const QJsonObject &response);
QString errorText(const QJsonObject &response);

} // namespace Countersign
