package org.getlazy.project.internal.check;

import org.getlazy.core.Lazy;
import org.getlazy.project.internal.workspace.Workspace;

/** What a check runs on: a workspace, its pipeline, and a place for the pipelines of snapshots. */
public record CheckEngines(Workspace workspace, Lazy lazy, SnapshotPipelines snapshots) {}
