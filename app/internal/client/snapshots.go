package client

import (
	"context"

	"snapfall/app/cli"
	"snapfall/app/internal/appenv"
	"snapfall/app/internal/snapshots"
	"snapfall/app/service"
	"snapfall/capture"
	"snapfall/internal/store/snapshot"
)

// Snapshots asks the background process, whose memory is ahead of the disk, or else opens the folder.
func (c Client) Snapshots() (cli.Snapshots, error) {
	daemon, err := appenv.Daemon()
	if err != nil {
		return nil, err
	}
	if daemon.Running() {
		return remoteSnapshots{daemon}, nil
	}
	// Another display's background process may be writing, unless snapshots are off.
	policy, _ := snapshots.PolicyOf(c.Env.Settings.Load())
	opts := snapshots.StoreOptions()
	opts.Sweep = !policy.Enabled
	store := snapshot.Open(opts)
	store.Apply(policy)
	return localSnapshots{store}, nil
}

type remoteSnapshots struct{ service.Client }

func (remoteSnapshots) Close() {}

type localSnapshots struct{ *snapshot.Store }

func (l localSnapshots) ListSnapshots(context.Context) ([]snapshot.Info, error) { return l.List(), nil }

func (l localSnapshots) LoadSnapshot(_ context.Context, id snapshot.ID, reduced bool) (capture.Frame, error) {
	return l.Load(id, reduced)
}

func (l localSnapshots) RemoveSnapshots(_ context.Context, ids ...snapshot.ID) error {
	l.Remove(ids...)
	return nil
}
