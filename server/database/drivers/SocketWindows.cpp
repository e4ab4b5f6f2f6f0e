#include "server/database/drivers/Socket.h"

#include <winsock2.h>

namespace Countersign::Db {
namespace {

// Winsock's handles fit in 32 bits, which is how libpq gives them too.
int duplicateSocket(int descriptor)
{
    WSAPROTOCOL_INFOW description{};
    if (WSADuplicateSocketW(SOCKET(descriptor), GetCurrentProcessId(), &description) != 0)
        return -1;
    return int(WSASocketW(FROM_PROTOCOL_INFO, FROM_PROTOCOL_INFO, FROM_PROTOCOL_INFO, &description, 0,
                          WSA_FLAG_OVERLAPPED | WSA_FLAG_NO_HANDLE_INHERIT));
}

} // namespace

// A process cannot list its sockets here.
std::optional<int> Socket::find(int, int)
{
    return std::nullopt;
}

Socket::Socket(int descriptor)
    : m_descriptor(duplicateSocket(descriptor))
{
}

Socket::~Socket()
{
    if (m_descriptor >= 0)
        closesocket(SOCKET(m_descriptor));
}

bool Socket::hasInput(std::chrono::milliseconds patience) const
{
    WSAPOLLFD request{SOCKET(m_descriptor), POLLRDNORM, 0};
    return WSAPoll(&request, 1, int(patience.count())) > 0;
}

void Socket::shutDown() const
{
    const linger reset{1, 0};
    setsockopt(SOCKET(m_descriptor), SOL_SOCKET, SO_LINGER, reinterpret_cast<const char *>(&reset),
               sizeof reset);
    shutdown(SOCKET(m_descriptor), SD_BOTH);
}

qint64 Socket::bytesReceived() const
{
    return 0;
}

} // namespace Countersign::Db
