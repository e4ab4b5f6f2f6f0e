#include "server/transport/Platform.h"

#include <QObject>

#include <atomic>
#include <cstdio>
#include <fcntl.h>
#include <io.h>
#include <qt_windows.h>

namespace Countersign {
namespace {

constexpr int stdinChunkBytes = 64 * 1024;

std::atomic_bool hasStoppedReading = false;
std::function<void()> requestTermination;

BOOL WINAPI handleConsoleEvent(DWORD)
{
    static std::atomic_bool wasAsked = false;
    if (wasAsked.exchange(true))
        return FALSE;
    requestTermination();
    return TRUE;
}

} // namespace

ProtocolStreams::ProtocolStreams()
    : m_input(_dup(_fileno(stdin)))
    , m_output(_dup(_fileno(stdout)))
    , m_buffer(stdinChunkBytes, Qt::Uninitialized)
{
    _setmode(m_input, _O_BINARY);
    _setmode(m_output, _O_BINARY);
    const int nothing = _open("NUL", _O_RDONLY);
    _dup2(nothing, _fileno(stdin));
    _close(nothing);
    _dup2(_fileno(stderr), _fileno(stdout));
}

ProtocolStreams::~ProtocolStreams()
{
    _close(m_input);
    _close(m_output);
}

QByteArrayView ProtocolStreams::read()
{
    const int count = hasStoppedReading ? 0 : _read(m_input, m_buffer.data(), stdinChunkBytes);
    return {m_buffer.constData(), count > 0 ? count : 0};
}

void ProtocolStreams::stopReading()
{
    hasStoppedReading = true;
    CancelIoEx(reinterpret_cast<HANDLE>(_get_osfhandle(m_input)), nullptr);
}

bool ProtocolStreams::write(QByteArrayView bytes)
{
    const std::scoped_lock lock(m_writeMutex);
    while (!bytes.isEmpty()) {
        const int count = _write(m_output, bytes.data(), static_cast<unsigned>(bytes.size()));
        if (count <= 0)
            return false;
        bytes = bytes.sliced(count);
    }
    return true;
}

void onTerminationRequest(QObject *context, std::function<void()> stop)
{
    requestTermination = [context, stop] { QMetaObject::invokeMethod(context, stop, Qt::QueuedConnection); };
    SetConsoleCtrlHandler(handleConsoleEvent, TRUE);
}

// Sockets count against no such limit here.
void raiseOpenFileLimit() {}

} // namespace Countersign
