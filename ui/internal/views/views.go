// Package views lists the lab's views.
package views

import (
	"slices"
	"sync"

	"boxcar/ui/internal/scene"
	"boxcar/ui/internal/views/compare"
	"boxcar/ui/internal/views/geometry"
	"boxcar/ui/internal/views/live"
	"boxcar/ui/internal/views/refine"
	"boxcar/ui/internal/views/steps"
	"boxcar/ui/internal/views/sweep"
	"boxcar/ui/internal/views/view"
)

var all = sync.OnceValue(func() []*view.Kind {
	return []*view.Kind{
		live.Kind(),
		steps.Kind(),
		compare.Kind(),
		sweep.Kind(),
		refine.Kind(),
		geometry.Kind(),
	}
})

var catalogue = sync.OnceValue(func() *scene.Catalogue {
	var views []*scene.View
	for _, kind := range all() {
		views = append(views, &kind.View)
	}
	return scene.NewCatalogue(views...)
})

// All returns the views in the order of their keys. They must not be changed.
func All() []*view.Kind { return all() }

// Default returns the lab as it opens.
func Default() scene.Scene { return catalogue().Default() }

// Of returns the view that a scene shows.
func Of(s *scene.Scene) *view.Kind { return all()[slices.Index(s.Views(), s.View)] }
