#pragma once

#include "server/protocol/ClientSession.h"
#include "server/protocol/Service.h"

namespace Countersign {

// What a request says of its sender, or else what its session knows. An error when it may not be served.
RpcResult<ClientProfile> profileFor(const Message &request, const ClientSession &session);

// The meaning of each MCP method: it decodes the params, asks the service and writes the result.
// When and where they run is the dispatcher's business. Thread-safe.
class Methods
{
public:
    struct Answer
    {
        QByteArray message;
        bool isFailure = false;
    };

    explicit Methods(const Service &service);

    // The others answer at once, and so need no thread of their own.
    static bool mayBlock(const QString &method);

    Answer serve(ClientSession &session, Call &call) const;

private:
    const Service &m_service;
    const ServerDescription m_description;
};

} // namespace Countersign
