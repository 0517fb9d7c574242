version: 1
engines: {yaml: , json: , fixme: }
