#pragma once

#include "server/base/Result.h"

#include <QJsonObject>

// What the databases are like now, as clients see it. These block; any thread.
namespace Countersign {

class CancelToken;
class Databases;
class ServiceContext;
struct Descriptors;

// shardingsphere://runtime. It connects to every database.
QJsonObject runtimePayload(const Databases &databases, const Descriptors &descriptors,
                           const ServiceContext &context);

// The result of validate_runtime_database.
QJsonObject validationPayload(const Databases &databases, const QString &name, const CancelToken &cancel);

} // namespace Countersign
