package sound

import (
	"context"
	"fmt"
	"runtime"
	"time"
	"unsafe"

	"github.com/lxn/win"
	"golang.org/x/sys/windows"

	"snapfall/internal/system/win32"
)

// WASAPI's class and interfaces.
const (
	classDeviceEnumerator = "{bcde0395-e52f-467c-8e3d-c4579291692e}"
	iDeviceEnumerator     = "{a95664d2-9614-4f35-a746-de8db63617e6}"
	iAudioClient          = "{1cb9ad4c-dbfa-4c32-b178-c2f568a703b2}"
	iAudioCaptureClient   = "{c8adbd64-e71e-48a0-a4de-185c395cd317}"
)

// Their methods.
const (
	enumeratorDefaultEndpoint win32.Method = 4
	deviceActivate            win32.Method = 3
	clientInitialize          win32.Method = 3
	clientStart               win32.Method = 10
	clientStop                win32.Method = 11
	clientService             win32.Method = 14
	captureBuffer             win32.Method = 3
	captureReleaseBuffer      win32.Method = 4
)

// waveFormat is a WAVEFORMATEX.
type waveFormat struct {
	tag, channels                  uint16
	rate, bytesPerSecond           uint32
	frameSize, sampleBits, trailer uint16
}

// withCOM runs a job on this goroutine's thread, with COM.
func withCOM(job func() error) error {
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	if windows.CoInitializeEx(0, windows.COINIT_MULTITHREADED) == nil {
		defer windows.CoUninitialize()
	}
	return job()
}

// Check returns the reason why a device cannot be recorded. It does not turn the device on.
func Check(ctx context.Context, device Device) error {
	_, err := win32.OnThread(ctx, func() (struct{}, error) {
		return struct{}{}, withCOM(func() error {
			endpoint, err := findEndpoint(device)
			if err == nil {
				endpoint.Release()
			}
			return err
		})
	})
	return err
}

func findEndpoint(device Device) (endpoint *win32.Object, err error) {
	const render, capture, console = 0, 1, 0
	var instance unsafe.Pointer
	result := win.CoCreateInstance(win.REFCLSID(unsafe.Pointer(win32.GUID(classDeviceEnumerator))), nil,
		win.CLSCTX_INPROC_SERVER, win.REFIID(unsafe.Pointer(win32.GUID(iDeviceEnumerator))), &instance)
	if err := win32.Failed(uintptr(result)); err != nil {
		return nil, fmt.Errorf("the Windows Audio service cannot be reached (%w); "+
			"start it, or record without sound", err)
	}
	enumerator := (*win32.Object)(instance)
	defer enumerator.Release()
	flow, missing := uintptr(render), errNoSpeakers
	if device == Microphone {
		flow, missing = capture, errNoMicrophone
	}
	if enumerator.Call(enumeratorDefaultEndpoint, flow, console, uintptr(unsafe.Pointer(&endpoint))) != nil {
		return nil, missing
	}
	return endpoint, nil
}

// stream is a device that is being recorded.
type stream struct{ client, capture *win32.Object }

func openStream(device Device) (*stream, error) {
	endpoint, err := findEndpoint(device)
	if err != nil {
		return nil, err
	}
	defer endpoint.Release()
	s := &stream{}
	if err := s.start(endpoint, device); err != nil {
		s.close()
		return nil, fmt.Errorf("cannot record %v (%w); check the sound and privacy settings, or record without sound",
			device, err)
	}
	return s, nil
}

func (s *stream) start(endpoint *win32.Object, device Device) error {
	const (
		shared, pcm = 0, 1
		loopback    = 0x00020000
		// These have Windows convert to our format.
		convert = 0x80000000 | 0x08000000
		// buffer is two seconds, in units of 100 ns.
		buffer = 2e7
	)
	err := endpoint.Call(deviceActivate, uintptr(unsafe.Pointer(win32.GUID(iAudioClient))), win.CLSCTX_INPROC_SERVER, 0,
		uintptr(unsafe.Pointer(&s.client)))
	if err != nil {
		return err
	}
	flags := uintptr(convert)
	if device == Speakers {
		flags |= loopback
	}
	format := waveFormat{
		tag: pcm, channels: 2, rate: Rate, bytesPerSecond: Rate * FrameSize, frameSize: FrameSize, sampleBits: 16,
	}
	err = s.client.Call(clientInitialize, shared, flags, buffer, 0, uintptr(unsafe.Pointer(&format)), 0)
	if err != nil {
		return err
	}
	err = s.client.Call(clientService, uintptr(unsafe.Pointer(win32.GUID(iAudioCaptureClient))),
		uintptr(unsafe.Pointer(&s.capture)))
	if err != nil {
		return err
	}
	return s.client.Call(clientStart)
}

func (s *stream) close() {
	if s.capture != nil {
		s.capture.Release()
	}
	if s.client != nil {
		_ = s.client.Call(clientStop) // it fails if the device is gone
		s.client.Release()
	}
}

// drain delivers the packets that wait. The speakers give none while nothing plays.
func (s *stream) drain(counter performanceCounter, to deliver) error {
	const silent, badTimestamp = 2, 4
	for {
		var data *byte
		var frames, flags uint32
		var stamp int64
		err := s.capture.Call(captureBuffer, uintptr(unsafe.Pointer(&data)), uintptr(unsafe.Pointer(&frames)),
			uintptr(unsafe.Pointer(&flags)), 0, uintptr(unsafe.Pointer(&stamp)))
		if err != nil || frames == 0 {
			return err
		}
		age := counter.now() - 100*time.Duration(stamp)
		if flags&badTimestamp != 0 || age.Abs() > 5*time.Second {
			age = Duration(int64(frames))
		}
		samples := make([]byte, frames*FrameSize)
		if flags&silent == 0 {
			copy(samples, unsafe.Slice(data, len(samples)))
		}
		to(time.Now().Add(-age), samples)
		if err := s.capture.Call(captureReleaseBuffer, uintptr(frames)); err != nil {
			return err
		}
	}
}

// performanceCounter is the clock of the packets' timestamps.
type performanceCounter struct {
	query     *windows.LazyProc
	frequency int64
}

func newPerformanceCounter() performanceCounter {
	kernel := windows.NewLazySystemDLL("kernel32.dll")
	counter := performanceCounter{query: kernel.NewProc("QueryPerformanceCounter")}
	// Neither call can fail.
	_, _, _ = kernel.NewProc("QueryPerformanceFrequency").Call(uintptr(unsafe.Pointer(&counter.frequency)))
	return counter
}

func (c performanceCounter) now() time.Duration {
	var count int64
	_, _, _ = c.query.Call(uintptr(unsafe.Pointer(&count)))
	return time.Duration(float64(count) / float64(c.frequency) * float64(time.Second))
}

// record delivers a device's sound until ctx ends, or the device fails.
func record(ctx context.Context, device Device, opened func(), to deliver) error {
	return withCOM(func() error {
		s, err := openStream(device)
		if err != nil {
			return err
		}
		defer s.close()
		opened()
		counter := newPerformanceCounter()
		ticker := time.NewTicker(20 * time.Millisecond)
		defer ticker.Stop()
		for {
			select {
			case <-ctx.Done():
				return nil
			case <-ticker.C:
			}
			if err := s.drain(counter, to); err != nil {
				return err
			}
		}
	})
}
