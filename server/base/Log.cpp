#include "server/base/Log.h"

#include "server/base/JsonWriter.h"
#include "server/base/Literals.h"

#include <QDateTime>

#include <cstdio>

namespace Countersign::Log {
namespace {

void writeLine(const QString &level, const QString &event, QJsonObject fields)
{
    fields.insert(u"time", QDateTime::currentDateTimeUtc().toString(Qt::ISODateWithMs));
    fields.insert(u"level", level);
    fields.insert(u"event", event);
    // A single write, so that lines from several threads never mix.
    const QByteArray line = Json::toBytes(fields) + '\n';
    std::fwrite(line.constData(), 1, line.size(), stderr);
}

} // namespace

void info(const QString &event, const QJsonObject &fields)
{
    writeLine(u"info"_s, event, fields);
}

void warning(const QString &event, const QJsonObject &fields)
{
    writeLine(u"warning"_s, event, fields);
}

void error(const QString &event, const QJsonObject &fields)
{
    writeLine(u"error"_s, event, fields);
}

void captureQtMessages()
{
    qInstallMessageHandler([](QtMsgType type, const QMessageLogContext &, const QString &message) {
        const auto log = type == QtDebugMsg || type == QtInfoMsg ? info
                         : type == QtWarningMsg                  ? warning
                                                                 : error;
        log(u"qt"_s, {{u"message"_s, message}});
    });
}

} // namespace Countersign::Log
