#pragma once

#include "server/base/Result.h"
#include "server/config/Endpoint.h"

#include <QStringList>

namespace Countersign::Db {

// A QSqlDatabase that is registered for as long as this lives. It must stay on one thread.
class QtConnection
{
public:
    QtConnection();
    ~QtConnection();
    Q_DISABLE_COPY_MOVE(QtConnection)

    struct Arguments
    {
        QString host = {};
        QString database = {};
        QString user = {};
        QString password = {};
        QStringList options = {};
    };

    // Gives the client library's own handle, which this object keeps.
    Result<void *> open(const Endpoint &endpoint, const Arguments &arguments);

private:
    const QString m_name;
};

// For client libraries that count in whole seconds. Rounded up, so that our own deadline comes first.
int connectSeconds(const Endpoint &endpoint);

QStringList postgresOptions(const Endpoint &endpoint);

} // namespace Countersign::Db
