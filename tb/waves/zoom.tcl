# GTKWave runs this after loading the view. It zooms to the first mismatch, or else to the display
# coming on: the last transfers before it and the first rows after.

# The times at which a signal takes the value; none if the file lacks the signal.
proc times_of {signal wanted} {
    set times {}
    foreach {time value} [gtkwave::signalChangeList $signal] {
        if {$time >= 0 && $value eq $wanted} { lappend times $time }
    }
    return $times
}

proc show {marker before after} {
    gtkwave::setMarker $marker
    gtkwave::setZoomRangeTimes [expr {max($marker - $before, [gtkwave::getMinTime])}] \
        [expr {min($marker + $after, [gtkwave::getMaxTime])}]
}

set microsecond [expr {[gtkwave::getTimeDimension] eq "p" ? 1000000 : 1000}]
set mismatches [times_of segcom.mismatch 1]
set lit [times_of segcom.panel.frame 1]

if {[llength $mismatches]} {
    show [lindex $mismatches 0] [expr {20 * $microsecond}] [expr {5 * $microsecond}]
} elseif {[llength $lit]} {
    show [lindex $lit 0] [expr {250 * $microsecond}] [expr {650 * $microsecond}]
} else {
    gtkwave::/Time/Zoom/Zoom_Full
}
