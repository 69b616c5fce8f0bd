package app

import (
	"context"

	"snapfall/app/cli"
	"snapfall/app/service"
	"snapfall/capture"
	"snapfall/internal/store/snapshot"
)

// Snapshots asks the resident process, whose memory is ahead of the disk, or else opens the folder.
func (p *program) Snapshots() (cli.Snapshots, error) {
	client, err := locate()
	if err != nil {
		return nil, err
	}
	if client.Running() {
		return remoteSnapshots{client}, nil
	}
	// Another display's resident process may be writing, unless snapshots are off.
	policy, _ := policyOf(p.settings.Load())
	opts := snapshotOptions()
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
