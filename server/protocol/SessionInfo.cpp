#include "server/protocol/SessionInfo.h"

#include "server/base/Literals.h"

namespace Countersign {

QString transportName(TransportKind kind)
{
    switch (kind) {
    case TransportKind::Stdio:
        return u"stdio"_s;
    case TransportKind::Http:
        return u"http"_s;
    case TransportKind::Console:
        break;
    }
    return u"console"_s;
}

} // namespace Countersign
