<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
	<mime-type type="application/x-ballast">
		<comment>Ballast project</comment>
		<glob pattern="*.ballast"/>
	</mime-type>
</mime-info>
