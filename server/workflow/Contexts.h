#pragma once

#include "server/surface/ServiceContext.h"

#include <memory>

// What a feature's handler is given. It names the narrowest of the three contexts that it needs.
// Each lives as long as the handler runs.
namespace Countersign {

class Databases;
class ProxyReader;
class Workflows;

class DatabaseContext : public ServiceContext
{
public:
    DatabaseContext(const ServiceContext &service, Databases &databases);

    [[nodiscard]] Databases &databases() const { return *m_databases; }
    // Fails for an unknown database, and for one that is not a Proxy. With no name, it takes the
    // first configured Proxy.
    [[nodiscard]] Result<std::unique_ptr<ProxyReader>> proxy(const QString &database = {}) const;

private:
    Databases *m_databases;
};

class WorkflowContext : public DatabaseContext
{
public:
    WorkflowContext(const ServiceContext &service, Databases &databases, Workflows &workflows);

    [[nodiscard]] Workflows &workflows() const { return *m_workflows; }

private:
    Workflows *m_workflows;
};

} // namespace Countersign
